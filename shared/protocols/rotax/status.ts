import { setBits } from './faults';

/** The fields of the engine status word. */
const FIELDS = {
  inControl: { shift: 0, width: 1 },
  economy: { shift: 1, width: 1 },
  generatorA: { shift: 2, width: 1 },
  overboostOpen: { shift: 3, width: 1 },
  lamp: { shift: 4, width: 2 },
  wastegateTest2: { shift: 6, width: 1 },
  wastegateTest1: { shift: 7, width: 1 },
  knock: { shift: 8, width: 2 },
  knockProtection: { shift: 11, width: 1 },
  sync: { shift: 20, width: 4 },
} as const;

export type StatusField = keyof typeof FIELDS;

export const LAMP = { off: 0, flashing: 1, on: 2 } as const;
export const KNOCK = { normal: 0, retarded: 1, unmitigated: 2, failsafe: 3 } as const;
export const SYNC = { stall: 1, waitingForGap: 2, half: 3, full: 4 } as const;

/** What each value of a field means. An empty meaning is not worth saying. */
const MEANINGS: Readonly<Record<StatusField, Readonly<Record<number, string>>>> = {
  inControl: ['Not in control', 'In control'],
  economy: ['Power mode', 'Economy mode'],
  generatorA: ['Generator B', 'Generator A'],
  overboostOpen: ['', 'Overboost relief open'],
  lamp: ['Lamp off', 'Lamp flashing', 'Lamp on'],
  wastegateTest2: ['', 'Wastegate test 2 complete'],
  wastegateTest1: ['', 'Wastegate test 1 complete'],
  knock: ['', 'Knock: timing retarded', 'Knock: unable to mitigate', 'Knock: failsafe, sensor failure'],
  knockProtection: ['', 'Knock protection enabled'],
  sync: { 1: 'Stall', 2: 'Waiting for gap', 3: 'Half sync', 4: 'Full sync' },
};

const FIELD_NAMES = Object.keys(FIELDS) as StatusField[];

const maskOf = (field: StatusField): number => (1 << FIELDS[field].width) - 1;

export function statusField(word: number, field: StatusField): number {
  return (word >>> FIELDS[field].shift) & maskOf(field);
}

export function statusWord(fields: Partial<Record<StatusField, number>>): number {
  return FIELD_NAMES.reduce(
    (word, field) => word | (((fields[field] ?? 0) & maskOf(field)) << FIELDS[field].shift),
    0,
  );
}

const DOCUMENTED = statusWord(Object.fromEntries(FIELD_NAMES.map((field) => [field, maskOf(field)])));

export function fieldMeaning(word: number, field: StatusField): string {
  const value = statusField(word, field);
  return MEANINGS[field][value] ?? `Unknown ${field} state ${value}`;
}

export function describeStatus(word: number): string {
  return [
    ...FIELD_NAMES.map((field) => fieldMeaning(word, field)).filter(Boolean),
    ...setBits(word & ~DOCUMENTED).map((bit) => `Reserved bit ${bit}`),
  ].join('; ');
}
