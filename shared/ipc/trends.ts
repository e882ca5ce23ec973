import { z } from 'zod';
import type { Config } from '../config/schema';
import type { Turbine } from '../monitor/turbine/turbine';
import { defineCommand, type Command } from '../contract/command';
import type { Powerplant } from '../monitor/engine/messages';
import type { Moment } from './replay';

export const MAX_TREND_SIGNALS = 12;

/** A name in the recordings folder, or `null` for the run on screen, be it live or replayed. */
const recording = z.string().max(255).nullable();

/** What there is to plot. Times are milliseconds on the run's clock. */
export interface Outline {
  readonly start: number;
  readonly end: number;
  readonly epochOffsetMs: number | null;
  /** Those that had a value at some time. */
  readonly signals: readonly string[];
  readonly moments: readonly Moment[];
  /** With `powerplant` and `turbines`, it gives the limits, as they stood at the end. */
  readonly config: Config;
  readonly powerplant: Powerplant;
  readonly turbines: readonly Turbine[];
  /** From 0 to 1 while the file is still being read. */
  readonly progress: number | null;
}

export const askOutline: Command<{ recording: string | null }, Outline> = defineCommand(
  'trends.outline',
  'view',
  z.strictObject({ recording }),
);

export interface Trend {
  /** The window that was asked for. The buckets cover it, and may reach a little beyond. */
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly bucketMs: number;
  readonly count: number;
  /** For each signal, the lowest and the highest value in each bucket, or `null` where it had none. */
  readonly ranges: Readonly<Record<string, readonly (readonly [number, number] | null)[]>>;
}

const trendRequest = z
  .strictObject({
    recording,
    signals: z.array(z.string().max(100)).max(MAX_TREND_SIGNALS),
    from: z.number(),
    to: z.number(),
    buckets: z.int().min(1).max(2000),
  })
  .refine(({ from, to }) => from <= to, 'from must not be after to');

export const askTrend: Command<z.infer<typeof trendRequest>, Trend> = defineCommand(
  'trends.read',
  'view',
  trendRequest,
);
