// What is watched from flight to flight, and what makes two samples alike.
import type { Quantity } from '#shared/signals/units';
import { sumOf, type EngineRun, type Sample } from './records';

/** How far each condition may differ. That of rpm is a share. */
type Likeness = Readonly<Record<string, number>>;

export interface Measure {
  /** What follows the engine's id in a finding's `signal`. */
  readonly name: string;
  readonly label: string;
  readonly quantity: Quantity;
  readonly like: Likeness;
  /** The least departure that is worth a word: in the held unit, and as a share of the usual value. */
  readonly floor: number;
  readonly share?: number;
  readonly words: readonly [up: string, down: string];
  /** For a cylinder, which is measured against the mean of the others: its kind of probe, and how many there are. */
  readonly bank?: { readonly probe: string; readonly size: number };
  read(sample: Sample): number | undefined;
}

const HOTTER = ['hotter', 'cooler'] as const;
const HIGHER = ['higher', 'lower'] as const;

const POWER = { rpm: 0.05, manifoldPressure: 100 };
const COOLING = { ...POWER, oat: 8 };
const FROM_COLD = { egtBefore: 40 };

export const CONDITION_WORDS: Readonly<Record<string, string>> = {
  rpm: 'rpm',
  manifoldPressure: 'manifold pressure',
  oilTemperature: 'oil temperature',
  oat: 'outside air',
  egtBefore: 'EGT before the start',
};

// prettier-ignore
const TABLE: Record<EngineRun['kind'], readonly Omit<Measure, 'read'>[]> = {
  piston: [
    { name: 'oilPressure',        label: 'Oil pressure',        quantity: 'pressure',    like: { rpm: 0.06, oilTemperature: 8 },   floor: 200, share: 0.06, words: HIGHER },
    { name: 'oilTemperature',     label: 'Oil temperature',     quantity: 'temperature', like: COOLING,                            floor: 8,                words: HOTTER },
    { name: 'coolantTemperature', label: 'Coolant temperature', quantity: 'temperature', like: COOLING,                            floor: 8,                words: HOTTER },
    { name: 'fuelFlow',           label: 'Fuel flow',           quantity: 'fuelFlow',    like: { rpm: 0.03, manifoldPressure: 40, oat: 15 }, floor: 1, share: 0.1, words: HIGHER },
    { name: 'voltage',            label: 'Voltage',             quantity: 'voltage',     like: { rpm: 0.15 },                      floor: 0.4,              words: HIGHER },
    { name: 'ecuVoltage',         label: 'ECU voltage',         quantity: 'voltage',     like: { rpm: 0.15 },                      floor: 0.4,              words: HIGHER },
    { name: 'a.drop',             label: 'Rpm drop with Lane A off', quantity: 'rpm',    like: { rpm: 0.12 },                      floor: 50,               words: HIGHER },
    { name: 'b.drop',             label: 'Rpm drop with Lane B off', quantity: 'rpm',    like: { rpm: 0.12 },                      floor: 50,               words: HIGHER },
  ],
  turbine: [
    { name: 'timeToIdle',  label: 'Time to idle', quantity: 'seconds',     like: FROM_COLD,     floor: 3, share: 0.12,    words: ['longer', 'shorter'] },
    { name: 'startEgt',    label: 'Start EGT',    quantity: 'temperature', like: FROM_COLD,     floor: 40,                words: HOTTER },
    { name: 'egt',         label: 'EGT',          quantity: 'temperature', like: { rpm: 0.02 }, floor: 30,                words: HOTTER },
    { name: 'pumpVoltage', label: 'Pump voltage', quantity: 'voltage',     like: { rpm: 0.02 }, floor: 0.1, share: 0.08,  words: HIGHER },
  ],
};

const PROBE_FLOORS = { egt: 20, cht: 8 };

function cylinderMeasures(probe: string, floor: number, samples: readonly Sample[]): Measure[] {
  const names = [...new Set(samples.flatMap(Object.keys))].filter((name) => name.startsWith(probe)).sort();
  if (names.length < 2) return [];
  return names.map((name) => ({
    name,
    label: `${probe.toUpperCase()} ${name.slice(probe.length)}`,
    quantity: 'temperatureDifference',
    // The day's weather and the oil act on all cylinders alike.
    like: POWER,
    floor,
    words: HOTTER,
    bank: { probe, size: names.length },
    read(sample) {
      const own = sample[name] ?? NaN;
      const lead = own - (sumOf(names, (each) => sample[each] ?? NaN) - own) / (names.length - 1);
      return Number.isNaN(lead) ? undefined : lead;
    },
  }));
}

/** The cylinders are those that have a probe in `latest`. */
export function measuresOf(kind: EngineRun['kind'], latest: readonly Sample[]): Measure[] {
  const probes = kind === 'piston' ? Object.entries(PROBE_FLOORS) : [];
  return [
    ...probes.flatMap(([probe, floor]) => cylinderMeasures(probe, floor, latest)),
    ...TABLE[kind].map((row) => ({ ...row, read: (sample: Sample) => sample[row.name] })),
  ];
}
