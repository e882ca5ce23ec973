import type { RoleValues } from '#shared/protocols/flightlog/index';
import type { Role } from '#shared/signals/roles';
import type { Calendar } from './calendar';

/** A column's heading, taken apart: `Oil Temp (deg F)`. */
export interface Heading {
  readonly text: string;
  /** In lower case, with single spaces. */
  readonly name: string;
  readonly unit: string;
}

export function headingOf(text: string): Heading {
  const [, name = text, unit = ''] = /^([^(]*)\(([^()]*)\)$/.exec(text) ?? [];
  return { text, name: name.trim().replace(/\s+/g, ' ').toLowerCase(), unit: unit.trim() };
}

/** Either may be NaN. */
export interface RowTime {
  /** On a clock that runs evenly within one session. */
  readonly elapsedMs: number;
  readonly epochMs: number;
}

/** A row's cell, by its heading's name. It is empty if there is no such column. */
export type Cell = (name: string) => string;

/** What one maker's CSV calls things. */
export interface Dialect {
  readonly id: string;
  readonly title: string;
  /** The columns that `timeOf` and `finish` read. */
  readonly ownColumns: readonly string[];
  /** Names for each role, the best first. Of several columns for one role, one is used. */
  readonly names: ReadonlyMap<string, Role>;
  /** A number that stands for "not measured" is written as a zero by some of the tools that pass these logs on. */
  readonly zeroMayBeBlank: boolean;
  recognises(names: readonly string[]): boolean;
  timeOf(cell: Cell, calendar: Calendar): RowTime;
  /** Adds the roles that take more than a change of unit. */
  finish(values: RoleValues, cell: Cell): void;
}
