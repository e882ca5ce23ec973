import { z } from 'zod';
import { defineCommand } from '../../contract/command';
import { defineTopic } from '../../contract/topic';
import { ENGINES, type EngineNumber, type Lane } from '../../protocols/rotax/index';
import type { CylinderGauge, GaugeName } from './gauges';
import type { Limits } from './limit-options';
import type { PresetName } from './presets';

/** One engine as it is fitted: its configuration, filled in from what has been heard. */
export interface PistonSpec {
  readonly engine: EngineNumber;
  readonly preset: PresetName;
  /** The preset was not configured, but taken from the bus. */
  readonly guessed: boolean;
  /** It is configured or has a link, so it is missed in flight even if it was never heard. */
  readonly expected: boolean;
  readonly motorGlider: boolean;
  /** It has a Rotax ECU. */
  readonly ecu: boolean;
  readonly turbo: boolean;
  /** A device sends its hours. If none does, they are counted here. */
  readonly hours: boolean;
  readonly limits: Limits;
  /** The gauges that have a sensor. All of them are watched. */
  readonly fitted: readonly GaugeName[];
  /** The gauges to show, in order. */
  readonly shown: readonly GaugeName[];
  /** The cylinders that have a probe. */
  readonly probes: Readonly<Record<CylinderGauge, readonly number[]>>;
  /** The first signal behind each value that has one, the lanes apart, by names such as `fuelPressure` and `egt3`. */
  readonly sensors: Readonly<Record<string, string>>;
}

export interface Powerplant {
  readonly engines: readonly PistonSpec[];
  /** Other engine sensors' signals, which no gauge takes. */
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
