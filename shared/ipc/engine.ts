import { z } from 'zod';
import type { Limits } from '../config/engine-limits';
import type { PresetName } from '../config/engine-presets';
import type { CylinderGauge, GaugeName } from '../monitor/engine/gauges';
import { ENGINES, type EngineNumber, type Lane } from '../protocols/rotax/index';
import { defineCommand } from './command';
import { defineTopic } from './topic';

/** One engine as it is fitted: its configuration, filled in from what has been heard. */
export interface EngineProfile {
  readonly engine: EngineNumber;
  readonly preset: PresetName;
  /** The preset was not configured, but taken from the bus. */
  readonly guessed: boolean;
  /** It has a Rotax ECU. */
  readonly ecu: boolean;
  readonly turbo: boolean;
  /** Something counts its hours. */
  readonly hours: boolean;
  readonly limits: Limits;
  /** The gauges that have a sensor. All of them are watched. */
  readonly fitted: readonly GaugeName[];
  /** The gauges to show, in order. */
  readonly shown: readonly GaugeName[];
  /** The cylinders that have a probe. */
  readonly probes: Readonly<Record<CylinderGauge, readonly number[]>>;
  /** The Daqu signal behind each value that has one, by names such as `fuelPressure` and `egt3`. */
  readonly daqu: Readonly<Record<string, string>>;
}

export interface Powerplant {
  readonly engines: readonly EngineProfile[];
  /** The Daqu's other signals, which no gauge takes. */
  readonly extras: readonly string[];
}

export const powerplantTopic = defineTopic<Powerplant>('powerplant', { engines: [], extras: [] });

export const faultRecordSchema = z.object({
  id: z.string(),
  engine: z.literal(ENGINES),
  text: z.string(),
  firstEpochMs: z.number(),
  lastEpochMs: z.number(),
  count: z.int().positive(),
});

export type FaultRecord = z.output<typeof faultRecordSchema>;

/** The latest first. */
export const faultHistoryTopic = defineTopic<readonly (FaultRecord & { readonly active: boolean })[]>(
  'faultHistory',
  [],
);

export const clearFaultHistory = defineCommand('engine.clearFaults', 'operate', z.strictObject({}));

export interface LaneCheckResult {
  readonly engine: EngineNumber;
  /** The lane that was off. */
  readonly lane: Lane;
  readonly beforeRpm: number;
  /** The largest change, which is negative for a drop. */
  readonly changeRpm: number;
  /** `void` means that the throttle moved, so the change proves nothing. */
  readonly verdict: 'pass' | 'fail' | 'void';
  readonly passed: boolean;
}

/** The latest check of each lane of each engine, in this run. */
export const laneChecksTopic = defineTopic<readonly LaneCheckResult[]>('laneChecks', []);

export const identifyEcu = defineCommand('engine.identify', 'control', z.strictObject({}));

export interface IdentifyStatus {
  readonly busy: boolean;
  /** How it is going, or how it ended. */
  readonly text: string;
  /** Why a request would be refused now. */
  readonly obstacle: string | null;
}

export const identifyTopic = defineTopic<IdentifyStatus>('identify', {
  busy: false,
  text: '',
  obstacle: null,
});
