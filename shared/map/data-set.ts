import type { Box } from '../geo/box';

export type DataKind =
  'terrain' | 'airports' | 'runways' | 'frequencies' | 'navaids' | 'airspace' | 'waypoints' | 'chart';

/** A record that was skipped, or read with a doubt. */
export interface Remark {
  readonly line: number;
  readonly text: string;
}

/** One imported file. */
export interface DataSet {
  readonly name: string;
  readonly kind: DataKind;
  /** For terrain, the posts that have a height; for a chart, its tiles. */
  readonly records: number;
  readonly skipped: number;
  /** Holes in terrain. */
  readonly voids?: number;
  /** The first of them, if there are very many. */
  readonly remarks: readonly Remark[];
  /** The day that the file gives for itself, as in 2026-04-16. */
  readonly dated?: string;
  /** When it was imported, in ISO 8601. */
  readonly added: string;
  readonly coverage?: Box;
  readonly credit: string;
  /** A chart's range of zoom levels. */
  readonly zooms?: { readonly min: number; readonly max: number };
}

/** A stored set that cannot be used. */
export interface Unreadable {
  readonly name: string;
  readonly reason: string;
}

/** Airspace may change every 28 days, but most national files are renewed once a year, in the spring. */
export const AIRSPACE_OLD_AFTER_DAYS = 365;
const DAY_MS = 86_400_000;

/** A file that gives no date is at least as old as its import. */
export function isOld({ kind, dated, added }: DataSet, nowMs: number): boolean {
  return kind === 'airspace' && nowMs - Date.parse(dated ?? added) > AIRSPACE_OLD_AFTER_DAYS * DAY_MS;
}

function degrees(value: number, positive: string, negative: string): string {
  return `${Number(Math.abs(value).toFixed(1))}° ${value < 0 ? negative : positive}`;
}

export function coverageInWords({ south, west, north, east }: Box): string {
  if (east - west + (west > east ? 360 : 0) > 340) return 'worldwide';
  return `${degrees(south, 'N', 'S')} to ${degrees(north, 'N', 'S')}, ${degrees(west, 'E', 'W')} to ${degrees(east, 'E', 'W')}`;
}

const NOUNS: Partial<Record<DataKind, string>> = {
  terrain: 'heights',
  airspace: 'airspaces',
  chart: 'chart tiles',
};

export function contentsInWords({ kind, records, skipped, voids = 0 }: DataSet): string {
  const plural = NOUNS[kind] ?? kind;
  const noun = records === 1 ? plural.replace(/ies$/, 'y').replace(/s$/, '') : plural;
  const read = `${records.toLocaleString('en')} ${noun}`;
  const flaws = Object.entries({ skipped, voids }).filter(([, count]) => count > 0);
  return [read, ...flaws.map(([word, count]) => `${count.toLocaleString('en')} ${word}`)].join(', ');
}

export function dateInWords(set: DataSet, nowMs: number): string {
  const date = set.dated ? `dated ${set.dated}` : `undated, added ${set.added.slice(0, 10)}`;
  return isOld(set, nowMs) ? `OLD: ${date}` : date;
}

export function detailsInWords(set: DataSet, nowMs: number): string {
  return [dateInWords(set, nowMs), ...(set.coverage ? [coverageInWords(set.coverage)] : [])].join('; ');
}
