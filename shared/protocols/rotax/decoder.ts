import { hasValue, ok, UNAVAILABLE, type Reading } from '../../signals/reading';
import { LIFETIME } from '../../signals/signal';
import type { CanFrame, Decode, DecoderContext, DecoderSink, Outcome, ReadingOrigin } from '../protocol';
import { NO_DATA, wordOf } from './frame';
import { DEFAULT_NODE, ENGINES, LANES, laneSignal, type Sender } from './lanes';
import { MESSAGE_NAMES, messageId, MESSAGES, type Message } from './messages';
import { joinText, parseReply, REPLY_ID } from './services';

interface Route {
  readonly sender: Sender;
  readonly signal: string;
  readonly message: Message;
  readonly rpmId: number;
}

const ROUTES = new Map<number, Route>(
  ENGINES.flatMap((engine) => LANES.map((lane) => ({ engine, lane }))).flatMap((sender) =>
    MESSAGE_NAMES.map((name) => [
      messageId(name, sender),
      { sender, signal: laneSignal(sender, name), message: MESSAGES[name], rpmId: messageId('rpm', sender) },
    ]),
  ),
);

const routeOf = ({ id, extended }: CanFrame): Route | undefined => (extended ? undefined : ROUTES.get(id));

/** Nothing, if the frame is damaged. The message code is not checked, since how the ECU counts is unknown. */
function read({ wire }: Message, data: Uint8Array): Reading | undefined {
  if (data.length !== 8) return undefined;
  const word = wordOf(data);
  if (word === NO_DATA) return UNAVAILABLE;
  if (data[1] !== wire.type) return undefined;
  const reading = wire.read(word);
  return hasValue(reading) ? reading : undefined;
}

/** The lane that sent a sound data frame. */
export function senderOf(frame: CanFrame): Sender | undefined {
  const route = routeOf(frame);
  return route && read(route.message, frame.data) && route.sender;
}

interface Memory {
  /** A service reply names only its node, so the data frames have to tell which lane that is. */
  readonly senders: Record<number, Sender>;
  readonly textParts: Record<string, Record<number, string>>;
  /** By identifier: how many rpm frames have come, and what that count was at each temperature's last frame. */
  readonly ticks: Record<number, number>;
}

const TEN_HERTZ: ReadingOrigin = { lifetimeMs: LIFETIME.tenHertz };

/**
 * A 912 sends its temperatures as often as rpm, and a turbo engine a tenth as often. Counting rpm frames
 * tells which, even when an adapter delivers them in bursts.
 */
function originOf(id: number, { message, rpmId }: Route, ticks: Memory['ticks']): ReadingOrigin | undefined {
  if (id === rpmId) ticks[id] = (ticks[id] ?? 0) + 1;
  if (message.rate !== 'temperature') return undefined;
  const tick = ticks[rpmId] ?? 0;
  const between = tick - (ticks[id] ?? tick);
  ticks[id] = tick;
  return between === 1 ? TEN_HERTZ : undefined;
}

function decodeReply(data: Uint8Array, sink: DecoderSink, { senders, textParts }: Memory): Outcome {
  const reply = parseReply(data);
  if (typeof reply === 'string') return reply;
  const sender = senders[reply.node];
  if (!sender) return 'ignored';

  if (reply.kind === 'text') {
    const signal = laneSignal(sender, reply.name);
    const parts = (textParts[signal] ??= {});
    parts[reply.part] = reply.characters;
    const text = joinText(parts);
    if (text === undefined) return 'decoded';
    textParts[signal] = {};
    sink.reading(signal, text ? ok(text.length, text) : UNAVAILABLE);
  } else {
    const text = reply.kind === 'identification' ? 'Identified' : String(reply.word);
    sink.reading(laneSignal(sender, reply.kind), reply.word === NO_DATA ? UNAVAILABLE : ok(reply.word, text));
  }
  return 'decoded';
}

export function createDecoder(context: DecoderContext): Decode<CanFrame> {
  const memory = context.memory<Memory>({
    senders: Object.fromEntries(LANES.map((lane) => [DEFAULT_NODE[lane], { engine: 1, lane }])),
    textParts: {},
    ticks: {},
  });

  const decode = (frame: CanFrame, sink: DecoderSink): Outcome => {
    const route = routeOf(frame);
    if (!route)
      return frame.id === REPLY_ID && !frame.extended ? decodeReply(frame.data, sink, memory) : 'ignored';
    const reading = read(route.message, frame.data);
    if (!reading) return 'damaged';
    memory.senders[frame.data[0] ?? 0] = route.sender;
    sink.reading(route.signal, reading, originOf(frame.id, route, memory.ticks));
    return 'decoded';
  };
  return (frame, sink) => sink.endFrame(decode(frame, sink));
}

/** Other buses use these identifiers too, but hardly ever with the right length and type byte on several of them. */
export function recognises(sample: readonly CanFrame[]): boolean {
  const claimed = sample.filter(routeOf);
  const sound = claimed.filter(
    (frame) => frame.data[1] === routeOf(frame)?.message.wire.type && senderOf(frame),
  );
  if (sound.length * 2 <= claimed.length) return false;
  return new Set(sound.map(({ id }) => id)).size >= 3 || sound.length * 2 > sample.length;
}
