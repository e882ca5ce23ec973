import { z } from 'zod';
import { completeConfig, type Config } from '../config/schema';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';
import type { OutcomeCounts } from '../protocols/protocol';
import type { Equipment } from '../signals/role';
import type { ClientIdentity } from './messages';

export type Mode = 'live' | 'simulation' | 'replay';

/** Where the numbers on screen come from. */
export const modeTopic = defineTopic<Mode | null>('mode', null);

export interface Installation {
  readonly config: Config;
  /** The protocols that have a link. */
  readonly protocols: readonly string[];
  /** What those can bring, which decides the pages on offer. */
  readonly equipment: readonly Equipment[];
}

/** The aircraft or bench behind the numbers on screen: in a replay, the recorded one. */
export const installationTopic = defineTopic<Installation>('installation', {
  config: completeConfig(),
  protocols: [],
  equipment: [],
});

export interface LinkStatus {
  readonly id: string;
  readonly protocol: string;
  /** `silent` is open, but nothing is arriving. */
  readonly state: 'up' | 'silent' | 'down';
  /** Its first attempt has only just begun, so that being down is no failure yet. */
  readonly opening?: true;
  readonly reason?: string;
  readonly remedy?: string;
  readonly reconnects: number;
}

export const linksTopic = defineTopic<readonly LinkStatus[]>('links', []);

/** Frames so far, by link. */
export const frameCountsTopic = defineTopic<Readonly<Record<string, OutcomeCounts>>>('frameCounts', {});

export interface ControlStatus {
  readonly allowed: boolean;
  readonly holder: ClientIdentity | null;
}

export const controlTopic = defineTopic<ControlStatus>('control', { allowed: false, holder: null });

export const takeControl = defineCommand('control.take', 'operate', z.strictObject({}));

/** Milliseconds since each device signal was last heard. */
export const askSignalAges: Command<object, Record<string, number>> = defineCommand(
  'signals.ages',
  'view',
  z.strictObject({}),
);
