import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';
import { MAX_ADDRESS } from '../protocols/pdu/packets';
import { SETTING_NAMES } from '../protocols/pdu/settings';

/** Why settings and reset are locked, while they are. */
export const pduLockTopic = defineTopic<string | null>('pdu.lock', null);

const target = { link: z.string().max(300), address: z.int().min(0).max(MAX_ADDRESS) };

const settingChange = z.strictObject({
  ...target,
  setting: z.enum(SETTING_NAMES),
  /** The value that the user saw beside the new one. Nothing is written if the PDU holds another. */
  from: z.number(),
  to: z.number(),
});
export type SettingChange = z.infer<typeof settingChange>;

/** Gives what was read back, in words. */
export const changePduSetting: Command<SettingChange, string> = defineCommand(
  'pdu.set',
  'control',
  settingChange,
);

export const switchPayload = defineCommand(
  'pdu.payload',
  'control',
  z.strictObject({ ...target, on: z.boolean() }),
);

export const resetPdu = defineCommand('pdu.reset', 'control', z.strictObject(target));

export type CommandProgress = 'pending' | 'no feedback' | 'not sent';

/** By circuit name. A circuit with no command outstanding has no entry. */
export const circuitProgressTopic = defineTopic<readonly (readonly [string, CommandProgress])[]>(
  'empirbus.progress',
  [],
);

export type NodeStatus =
  | { readonly state: 'claiming' | 'claimed'; readonly address: number }
  | { readonly state: 'no free address' };

/** Our place on each NMEA 2000 bus that we may transmit on. */
export const nodesTopic = defineTopic<readonly NodeStatus[]>('empirbus.nodes', []);

const circuit = z.string().max(100);

/** Turns a switch over, or puts a momentary button down. */
export const pressCircuit = defineCommand('circuit.press', 'control', z.strictObject({ circuit }));

/** Any full client may let a button go, whoever holds control by then. */
export const releaseCircuit = defineCommand('circuit.release', 'stop', z.strictObject({ circuit }));

/** A dimmer in percent, or a value in its own unit. */
export const setCircuit = defineCommand(
  'circuit.set',
  'control',
  z.strictObject({ circuit, value: z.number() }),
);
