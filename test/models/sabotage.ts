const sendingBy = (context, send) => ({ links: { ...context.links, send } });

/** Each spoils one thing that main offers a service, so that a sound service behaves as a faulty one would. */
const FAULTS = {
  'sends twice': (context) =>
    sendingBy(
      context,
      (link, payload) => context.links.send(link, payload) && context.links.send(link, payload),
    ),
  'forgets to send': (context) =>
    sendingBy(context, (link, frame) => (frame.data.length === 2 ? true : context.links.send(link, frame))),
  'misses the loss of its link': (context) => ({
    onInput: (listener) => context.onInput((input) => input.state === 'down' || listener(input)),
  }),
  'sends only its first stop': (context) => {
    let stops = 0;
    const isStop = (frame) => frame[2] === 1 && frame[3] === 1 && frame.at(-4) === 0;
    return sendingBy(
      context,
      (link, frame) => (isStop(frame) && ++stops > 1) || context.links.send(link, frame),
    );
  },
  'never turns the COM timeout off': (context) =>
    sendingBy(
      context,
      (link, frame) => (frame[3] === 0x0c && frame.at(-4) === 0) || context.links.send(link, frame),
    ),
  'has a clock that runs fast': (context) => ({ now: () => context.now() * 1.5 }),
  'misses the loss of its page': (context) => {
    const wellPages = new Map();
    const asWell = (page) => {
      if (!wellPages.has(page)) wellPages.set(page, { id: page.id, label: page.label, silentForMs: () => 0 });
      return wellPages.get(page);
    };
    return {
      handle: (command, handler) =>
        context.handle(command, (payload, page) => handler(payload, asWell(page))),
    };
  },
};

/** A check that cannot fail proves nothing, so each model is also tried on services like this. */
export const sabotaged = (service, fault) => (context) => service({ ...context, ...FAULTS[fault](context) });
