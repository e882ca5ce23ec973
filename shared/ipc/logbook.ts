// Figures are in held units, and `null` stands for what was not measured.
import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';
import type { Quantity } from '../signals/units';

/** The maxima that an entry keeps of each engine. */
export const ENGINE_MAXIMA = {
  rpm: ['Speed', 'rpm'],
  manifoldPressure: ['Manifold', 'manifoldPressure'],
  egt: ['EGT', 'temperature'],
  cht: ['CHT', 'temperature'],
  oilTemperature: ['Oil temp', 'temperature'],
  coolantTemperature: ['Coolant', 'temperature'],
  oilPressure: ['Oil press', 'pressure'],
} as const satisfies Record<string, readonly [label: string, Quantity]>;

export const FLIGHT_MAXIMA = {
  ias: ['Airspeed', 'speed'],
  altitude: ['Altitude', 'altitude'],
  load: ['Load', 'acceleration'],
} as const satisfies Record<string, readonly [label: string, Quantity]>;

export const excessSchema = z.object({
  signal: z.string(),
  label: z.string(),
  side: z.string(),
  limit: z.number(),
  seconds: z.number(),
  /** A healthy run has it too: take-off power within its time, or a moment in a start or a stop. */
  routine: z.boolean().default(false),
});

export const laneCheckSchema = z.object({
  engine: z.number(),
  lane: z.enum(['a', 'b']),
  beforeRpm: z.number(),
  changeRpm: z.number(),
  verdict: z.enum(['pass', 'fail', 'void']),
});

export const engineFiguresSchema = z.object({
  /** What its signals begin with: `engine1`, `jetcat2`. */
  id: z.string(),
  name: z.string(),
  kind: z.enum(['piston', 'turbine']),
  starts: z.number(),
  runS: z.number(),
  fuelUsedL: z.number().nullable(),
  /** Engine hours at the end. */
  hours: z.number().nullable(),
  maxima: z.record(z.string(), z.number()),
  faults: z.array(z.string()),
});

export interface EntryFile {
  /** What replay, trends and reports know it by. */
  readonly name: string;
  readonly title: string;
  /** What of it was not understood. */
  readonly remark?: string;
  /** The run's place in it, in milliseconds. */
  readonly from: number;
  readonly to: number;
}

export interface Entry {
  readonly id: string;
  readonly kind: 'flight' | 'ground' | 'bench';
  readonly aircraft: string;
  /** ISO 8601, in UTC. */
  readonly start: string | null;
  readonly from: string | null;
  readonly to: string | null;
  readonly durationS: number;
  readonly blockS: number;
  readonly airborneS: number;
  /** How long the display was off in the middle. The times include it, and the fuel does not. */
  readonly unrecordedS: number;
  readonly landings: number;
  readonly fuelUsedL: number | null;
  /** Those of the first engine. */
  readonly engineHours: number | null;
  readonly engines: readonly z.infer<typeof engineFiguresSchema>[];
  readonly maxima: Readonly<Record<string, number>>;
  readonly beyondLimits: readonly z.infer<typeof excessSchema>[];
  readonly laneChecks: readonly z.infer<typeof laneCheckSchema>[];
  readonly note: string;
  /** Those that are still on the disk, in order. */
  readonly files: readonly EntryFile[];
}

export interface Totals {
  readonly entries: number;
  readonly blockS: number;
  readonly airborneS: number;
  readonly runS: number;
  readonly landings: number;
  readonly starts: number;
  readonly fuelUsedL: number;
}

export interface EntryPage {
  /** Newest first. */
  readonly entries: readonly Entry[];
  readonly totals: Totals;
  /** What the logbook could not read. */
  readonly troubles: readonly string[];
}

export interface LogbookStatus {
  /** Rises whenever the logbook has changed. */
  readonly revision: number;
  readonly reading: boolean;
  /** Whatever a replay may be showing. */
  readonly aloft: boolean;
  readonly trouble: string | null;
}

export const logbookTopic = defineTopic<LogbookStatus>('logbook', {
  revision: 0,
  reading: false,
  aloft: false,
  trouble: null,
});

const demos = z.boolean();
const id = z.string().max(400);

export const ENTRIES_PER_PAGE = 20;

export const askEntries: Command<{ demos: boolean; first: number; count: number }, EntryPage> = defineCommand(
  'logbook.entries',
  'view',
  z.strictObject({ demos, first: z.int().nonnegative(), count: z.int().min(1).max(100) }),
);

export const LONGEST_NOTE = 500;

export const setNote = defineCommand(
  'logbook.note',
  'operate',
  z.strictObject({ id, text: z.string().max(LONGEST_NOTE) }),
);

export const removeEntry = defineCommand('logbook.remove', 'operate', z.strictObject({ id }));

/** Adds the logs on each drive and in the exchange folder, and says what came of it. */
export const addFromDrives: Command<object, string> = defineCommand(
  'logbook.add',
  'operate',
  z.strictObject({}),
);

/** It answers with the new file's path. */
export const exportLogbook: Command<{ demos: boolean; folder: string }, string> = defineCommand(
  'logbook.export',
  'operate',
  z.strictObject({ demos, folder: z.string().max(1000) }),
);

export interface HealthPoint {
  readonly start: string | null;
  readonly hours: number;
  readonly value: number;
  /** What earlier flights gave in like conditions, if enough of them met those. */
  readonly usual: number | null;
}

export interface HealthPlot {
  readonly signal: string;
  readonly label: string;
  readonly quantity: Quantity;
  readonly points: readonly HealthPoint[];
  /** How many of the last points a finding rests on. */
  readonly departed: number;
}

export interface Finding {
  readonly signal: string;
  readonly engine: string;
  readonly text: string;
  readonly evidence: string;
  readonly flights: number;
  /** From the usual value. A recurring fault has none. */
  readonly departure?: number;
}

export interface EngineHealth {
  readonly engine: string;
  /** What could be judged, and what has too few flights. */
  readonly summary: string;
  readonly findings: readonly Finding[];
  readonly plots: readonly HealthPlot[];
}

/** The engine that ran last comes first. The answer is `null` in flight. */
export const askHealth: Command<{ demos: boolean }, readonly EngineHealth[] | null> = defineCommand(
  'logbook.health',
  'view',
  z.strictObject({ demos }),
);

export const counted = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : nouns}`;

/** As `1:05`. */
export function hoursAndMinutes(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}
