import { meaningsOf, plain, type Meaning } from './heading-words';

export const SECONDS_IN = { milliseconds: 0.001, seconds: 1, minutes: 60, hours: 3600 } as const;
export type TimeUnit = keyof typeof SECONDS_IN;
const TIME_UNITS = Object.keys(SECONDS_IN) as TimeUnit[];

const HOURS = '(hh?|hrs?|hours?|std)';
const MINUTES = '(mm?|mins?|minutes?)';
const SECONDS = '(ss?|se[ck]s?|seconds?)([.,](0+|s+|f+|ms))?';
/** The longest first, since it holds two of the others. */
const CLOCKS = [
  ['h:mm:ss', new RegExp(`\\b${HOURS}:${MINUTES}:${SECONDS}\\b`)],
  ['h:mm', new RegExp(`\\b${HOURS}:${MINUTES}\\b`)],
  ['m:ss', new RegExp(`\\b${MINUTES}:${SECONDS}\\b`)],
  ['m.ss', new RegExp(`\\b${MINUTES}[.,]${SECONDS}\\b`)],
] as const;

export type TimeFormat = TimeUnit | (typeof CLOCKS)[number][0];

export interface TimeHeading {
  readonly role: 'time';
  readonly format?: TimeFormat;
}

export interface DemandHeading {
  readonly role: 'demand';
  /** What it measures, where the heading says: a speed is never in percent, nor a thrust in rpm. */
  readonly of?: 'speed' | 'thrust';
  readonly unit?: 'rpm' | 'krpm' | 'percent';
}

interface OtherHeading {
  /** A column that is `refused` would change the plan, so it cannot be passed over as an `unknown` one can. */
  readonly role: 'note' | 'refused' | 'unknown';
  /** What it seems to be meant as. */
  readonly resembles?: 'time' | 'demand';
  readonly problem?: string;
}

export type Heading = TimeHeading | DemandHeading | OtherHeading;

const DEMAND_WORDS: readonly Meaning[] = ['rpm', 'percent', 'speed', 'thrust', 'demand'];
const UNIT_WORDS: readonly Meaning[] = [...TIME_UNITS, 'rpm', 'percent', 'thousands'];
const LONGEST_HEADING = 200;

const hasOnly = (meanings: Set<Meaning>, allowed: readonly Meaning[]): boolean =>
  [...meanings].every((meaning) => allowed.includes(meaning));

function asTime(text: string): TimeHeading | undefined {
  const words = plain(text);
  const [clock, pattern] = CLOCKS.find(([, each]) => each.test(words)) ?? [];
  const meanings = meaningsOf(pattern ? words.replace(pattern, ' time ') : text);
  const formats = [...(clock ? [clock] : []), ...TIME_UNITS.filter((unit) => meanings.has(unit))];
  const understood = meanings.size > 0 && hasOnly(meanings, ['time', ...TIME_UNITS]) && formats.length <= 1;
  return understood ? { role: 'time', format: formats[0] } : undefined;
}

function asDemand(meanings: Set<Meaning>): Heading | undefined {
  const has = (meaning: Meaning): boolean => meanings.has(meaning);
  if (!DEMAND_WORDS.some(has)) return undefined;
  const isSpeed = has('rpm') || has('speed');
  if (isSpeed && hasOnly(meanings, ['rpm', 'thousands', 'speed', 'demand'])) {
    const unit = has('thousands') ? 'krpm' : has('rpm') ? 'rpm' : undefined;
    return { role: 'demand', of: 'speed', unit };
  }
  if (hasOnly(meanings, ['percent', 'demand', 'thrust', ...(has('thrust') ? (['maximum'] as const) : [])])) {
    const unit = has('percent') ? 'percent' : undefined;
    return { role: 'demand', of: unit || has('thrust') ? 'thrust' : undefined, unit };
  }
  const problem =
    isSpeed && has('percent')
      ? 'is a share of rpm, but a percent demand is one of thrust; give the rpm itself'
      : undefined;
  return { role: 'unknown', resembles: 'demand', problem };
}

/** A heading gives a column its role and its unit only if every word of it is known, and they agree. */
export function readHeading(text: string): Heading {
  if (text.length > LONGEST_HEADING) return { role: 'unknown' };
  const meanings = meaningsOf(text);
  const isTimed = meanings.has('time') || TIME_UNITS.some((unit) => meanings.has(unit));
  if (meanings.has('duration') && (isTimed || meanings.size === 1 || /\d|:/.test(text)))
    return {
      role: 'refused',
      problem: 'holds durations; give each row its time since the start, under "Time (s)"',
    };
  if (meanings.has('end') && isTimed && !meanings.has('unknown'))
    return {
      role: 'refused',
      problem: 'holds the ends of spans; give each end a row of its own, under "Time (s)"',
    };
  if (meanings.size === 1 && meanings.has('note')) return { role: 'note' };
  if (meanings.has('unit') && !meanings.has('unknown'))
    return { role: 'refused', problem: 'holds units; put each in its heading, as in "Time (s)"' };
  return asTime(text) ?? asDemand(meanings) ?? { role: 'unknown', resembles: isTimed ? 'time' : undefined };
}

/** As in a row of units under the headings. */
export function isOnlyUnit(text: string): boolean {
  const meanings = meaningsOf(text.slice(0, LONGEST_HEADING));
  const isClock = CLOCKS.some(
    ([, pattern]) => pattern.exec(plain(text))?.[0] === text.replace(/[()[\]]/g, ''),
  );
  return isClock || (meanings.size > 0 && hasOnly(meanings, UNIT_WORDS));
}

/** The unit of time that some words are, if they are nothing else. */
export function timeUnitOf(text: string): TimeUnit | undefined {
  const meanings = meaningsOf(text);
  return meanings.size === 1 ? TIME_UNITS.find((unit) => meanings.has(unit)) : undefined;
}
