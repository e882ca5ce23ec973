import type { Command, CommandResult } from '#shared/contract/command';
import { MAX_PAGE_MESSAGE, type CoreMessage, type PageMessage } from '#shared/ipc/messages';
import { Inbox } from './inbox';
import { showNotice } from './notice';
import { useTelemetry } from './store';
import { openTransport, type Send } from './transport';

const NOT_CONNECTED = { ok: false, reason: 'This page has lost its connection to Crosscheck.' } as const;
const REFUSED = {
  ok: false,
  reason: "This page's token was refused. Open Crosscheck's new address.",
} as const;
const TOO_LARGE = { ok: false, reason: 'That is too large to send: the limit is 1 MB.' } as const;
const ACKNOWLEDGE = JSON.stringify({ type: 'acknowledge' } satisfies PageMessage);

const unanswered = new Map<number, (result: CommandResult<unknown>) => void>();
let transmit: Send = () => false;
let nextId = 1;

export function connect(): void {
  const inbox = new Inbox();
  let acknowledgedAt = 0;

  const receive = (json: string): void => {
    const message = JSON.parse(json) as CoreMessage;
    const now = performance.now();
    switch (message.type) {
      case 'welcome':
        acknowledgedAt = now;
        useTelemetry.setState({ client: message.client, refused: false });
        break;
      case 'update':
        // This needs no agreement between clocks, and it catches an update that waited while the page was suspended.
        inbox.receive(message, Math.max(0, now - acknowledgedAt - message.waitedMs));
        acknowledgedAt = now;
        transmit(ACKNOWLEDGE);
        break;
      case 'result':
        unanswered.get(message.id)?.(message.result);
        unanswered.delete(message.id);
        break;
    }
  };

  const lost = (): void => {
    inbox.lose();
    for (const answer of unanswered.values()) answer(NOT_CONNECTED);
    unanswered.clear();
  };
  const refused = (): void => {
    if (!useTelemetry.getState().refused) showNotice(REFUSED.reason);
    useTelemetry.setState({ refused: true });
  };
  transmit = openTransport(receive, lost, refused);
}

/** Whether a command failed for want of a connection, and not because main refused it. */
export function wasLost(result: CommandResult<unknown>): result is typeof NOT_CONNECTED | typeof REFUSED {
  return result === NOT_CONNECTED || result === REFUSED;
}

/** Sends a command, and gives main's answer. It never rejects. */
export function send<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
): Promise<CommandResult<Result>> {
  const id = nextId++;
  const json = JSON.stringify({ type: 'command', id, name: command.name, payload } satisfies PageMessage);
  if (new Blob([json]).size > MAX_PAGE_MESSAGE) return Promise.resolve(TOO_LARGE);
  const { connected, refused } = useTelemetry.getState();
  // A silent connection may yet deliver what it is given, late. That is worth the chance for a stop, but not for a demand.
  const withheld = command.authority === 'control' && !connected;
  if (withheld || !transmit(json)) return Promise.resolve(refused ? REFUSED : NOT_CONNECTED);
  return new Promise((resolve) => unanswered.set(id, resolve as (result: CommandResult<unknown>) => void));
}

/** Sends a command for a control that needs no answer. A refusal is shown to the user. */
export function act<Payload>(command: Command<Payload>, payload: Payload): void {
  void send(command, payload).then((result) => {
    if (!result.ok) showNotice(result.reason);
  });
}
