import { Refusal } from '#shared/errors';
import type { SettingChange } from '#shared/ipc/power';
import {
  describeSetting,
  PAYLOAD_OUTPUT,
  payloadCommand,
  readSetting,
  resetCommand,
  setCommand,
  SETTINGS,
  type SettingName,
} from '#shared/protocols/pdu/index';
import type { CanFrame } from '#shared/protocols/protocol';
import type { PduBus } from './bus';

/** A Set and a reply look alike. This lets any echo of ours pass, and the PDU store the value, before the Get. */
const SETTLE_MS = 300;

/** The PDU to be changed, and the rules and the record around the one frame that changes it. */
export interface Target {
  readonly bus: PduBus;
  readonly address: number;
  /** Throws a `Refusal` while settings and reset are locked. */
  checkUnlocked(): void;
  /** Throws a `Refusal` if the link or control has been lost since the press, however briefly. */
  checkUninterrupted(): void;
  record(text: string): void;
}

const settle = (): Promise<void> => new Promise((settled) => setTimeout(settled, SETTLE_MS));

const unanswered = (address: number): Refusal =>
  new Refusal(`PDU ${address} does not answer: nothing was written`);

/** Every new PDU has the same address, and one plugged in a moment ago would take the write too. */
async function requireOnlyOne(target: Target): Promise<void> {
  const { bus, address } = target;
  if (!(await bus.ask(address, 'serialNumber'))) throw unanswered(address);
  await settle();
  target.checkUninterrupted();
  bus.requireNoConflict(address);
}

async function writeOnce(target: Target, frame: CanFrame, text: string): Promise<void> {
  if (!target.bus.send(frame)) throw new Refusal('The link is down: nothing was sent');
  target.record(text);
  await settle();
}

async function readFresh(bus: PduBus, address: number, name: SettingName): Promise<number | undefined> {
  const data = await bus.ask(address, name);
  return data && readSetting(name, data);
}

/** Gives what the PDU holds afterwards, in words, and refuses unless that is the new value. */
export async function changeSetting(target: Target, { setting, from, to }: SettingChange): Promise<string> {
  const { bus, address } = target;
  const { label } = SETTINGS[setting];
  const words = (value: number): string => describeSetting(setting, value);
  const frame = setCommand(address, setting, to);
  const wanted = readSetting(setting, frame.data) ?? to;
  target.checkUnlocked();

  const requireAsShown = (data: Uint8Array | undefined): void => {
    const held = data && readSetting(setting, data);
    if (held === undefined) throw unanswered(address);
    if (held !== from)
      throw new Refusal(`${label} is now ${words(held)}, not ${words(from)}: nothing was written`);
  };
  requireAsShown(await bus.ask(address, setting));
  if (from === wanted) return `${label} is ${words(from)} already`;
  // A PDU that answers there becomes known to the bus.
  if (setting === 'address' && !bus.has(to)) await bus.ask(to, 'address');
  await requireOnlyOne(target);

  // All that is judged here may have changed while the PDU was being asked.
  if (setting === 'address' && bus.has(to))
    throw new Refusal(`Another PDU has address ${to}: nothing was written`);
  requireAsShown(bus.lastHeard(address, setting));
  target.checkUnlocked();
  await writeOnce(target, frame, `${label} set from ${words(from)} to ${words(wanted)}`);

  const moved = setting === 'address' ? await readFresh(bus, to, setting) : undefined;
  const readBack = moved ?? (await readFresh(bus, address, setting));
  bus.remeasure(address);
  if (readBack === undefined) throw new Refusal(`${label} was written once, but could not be read back`);
  if (readBack !== wanted)
    throw new Refusal(`${label} was written once, but reads back as ${words(readBack)}`);
  const note =
    setting === 'address' && moved === undefined ? `, but the PDU still answers at ${address}` : '';
  return `${label} reads back as ${words(readBack)}${note}`;
}

export async function changePayload(target: Target, on: boolean): Promise<void> {
  const { bus, address } = target;
  await writeOnce(target, payloadCommand(address, on), `Payload switched ${on ? 'on' : 'off'}`);
  const state = (await bus.ask(address, 'outputs'))?.[0];
  bus.remeasure(address);
  if (state === undefined) throw new Refusal(`The command was sent, but PDU ${address} does not answer`);
  if (Boolean(state & PAYLOAD_OUTPUT) !== on) throw new Refusal(`The payload is still ${on ? 'off' : 'on'}`);
}

export async function restart(target: Target): Promise<void> {
  await requireOnlyOne(target);
  target.checkUnlocked();
  await writeOnce(target, resetCommand(target.address), 'Reset');
  target.bus.remeasure(target.address);
}
