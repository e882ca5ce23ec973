import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';
import { channelStopLimits } from '../monitor/channels/limits';
import type { StopLimits } from '../monitor/turbine/options';

/** A checked profile, as a page shows it. */
export interface BenchProfilePreview {
  /** A run names it, so that what runs is what was previewed. */
  readonly id: number;
  readonly name: string;
  readonly unit: 'rpm' | 'thrust';
  /** The demand against time since idle was reached. `null` is the engine's own idle. */
  readonly points: readonly { readonly atS: number; readonly value: number | null }[];
  readonly marks: readonly { readonly atS: number; readonly label: string }[];
  readonly durationS: number;
  /** A hold until stable counts at its longest. */
  readonly mayEndSooner: boolean;
  /** The highest demand. `null` if it never leaves idle. */
  readonly peak: number | null;
  readonly starts: boolean;
  readonly stops: boolean;
  readonly limits: StopLimits;
  /** What was assumed or passed over in reading the file. */
  readonly notices: readonly string[];
}

/** In words, as in "1 h 5 min": 1:05 could be taken for a minute or for an hour. */
export function spanText(seconds: number): string {
  const ms = Math.round(seconds * 1000);
  const parts = [
    [Math.floor(ms / 3_600_000), 'h'],
    [Math.floor(ms / 60_000) % 60, 'min'],
    [(ms % 60_000) / 1000, 's'],
  ];
  return parts.flatMap(([count, unit]) => (count ? `${count} ${unit}` : [])).join(' ') || '0 s';
}

export function demandText({ name, value }: { name: BenchProfilePreview['unit']; value: number }): string {
  return `${value.toLocaleString('en-US')} ${name === 'rpm' ? 'rpm' : '% thrust'}`;
}

/** The two figures that show at a glance whether a file was read as it was meant. */
export function lengthAndPeak({
  durationS,
  mayEndSooner,
  unit,
  peak,
}: BenchProfilePreview): [string, string] {
  return [
    `${mayEndSooner ? 'up to ' : ''}${spanText(durationS)}`,
    peak === null ? 'idle only' : `peak ${demandText({ name: unit, value: peak })}`,
  ];
}

export function limitsText({
  maxEgt,
  maxRpm,
  minBatteryVoltage,
  maxRunTimeS,
  channels = [],
}: StopLimits): string {
  const limits = [
    maxEgt && `above ${maxEgt} °C`,
    maxRpm && `above ${maxRpm} rpm`,
    minBatteryVoltage && `below ${minBatteryVoltage} V`,
    maxRunTimeS && `after ${maxRunTimeS} s`,
    ...channels.flatMap((stop) => channelStopLimits(stop).map(({ name }) => `with ${name} or lost`)),
  ].filter(Boolean);
  return limits.length > 0 ? `Aborts ${limits.join(', ')}.` : 'It has no abort limits of its own.';
}

export const benchProfileTopic = defineTopic<BenchProfilePreview | null>('turbine.profile', null);

/** The file names of the user's profiles and of the examples. */
export const listBenchProfiles: Command<object, string[]> = defineCommand(
  'turbine.listProfiles',
  'view',
  z.strictObject({}),
);

export const MAX_BENCH_PROFILE_BYTES = 500_000;

/** Loads a listed profile or, with `base64`, one that the user picked. It is checked against the engine's range. */
export const loadBenchProfile = defineCommand(
  'turbine.loadProfile',
  'control',
  z.strictObject({
    engine: z.strictObject({ link: z.string(), address: z.int() }),
    fileName: z.string().max(255),
    base64: z.base64().optional(),
  }),
);

/** How the event of a profile's start begins. Comparisons find their runs by it. */
export const PROFILE_STARTED = 'Profile started: ';
