import type { RoleValues } from '#shared/protocols/flightlog/index';
import { conversionFrom } from '#shared/signals/conversion';
import { ROLES, type Role } from '#shared/signals/roles';
import type { Quantity } from '#shared/signals/units';
import { quoted } from '../formats/fields';
import { headingOf, type Cell, type Dialect, type Heading } from './dialect';
import { numberIn } from './numbers';

/** The makers' spellings of units, in lower case. */
const SPELLINGS = new Map([
  ['inch hg', 'inHg'],
  ['feet', 'ft'],
  ['knots', 'kt'],
  ['gal/hour', 'gal/h'],
  ['gal/hr', 'gal/h'],
  ['gals', 'gal'],
  ['liters', 'L'],
  ['liters/hour', 'L/h'],
  ['liters/hr', 'L/h'],
  ['volts', 'V'],
  ['amps', 'A'],
]);

/** These have but one unit, which a heading may leave out. */
const UNIT_IS_PLAIN: readonly Quantity[] = ['rpm', 'number', 'hours', 'voltage', 'current'];

/** A zero in one of these is no measurement. */
const NEVER_ZERO = /^(qnh|latitude|longitude|fuelRemaining)$|\.(manifoldPressure|hours|hobbs)$/;

/** An input with no sensor reads zero throughout, so these count from their first other value. */
const ZERO_UNTIL_FITTED = /^tank|\.(voltage|current|fuelPressure|[ce][hg]t\d|\w+Temperature)$/;

/** Each is measured by one box, which is not yet running while all its values are zero. */
const BOXES = [
  /^engine/,
  /^(pitch|roll|magneticHeading|airspeed|trueAirspeed|pressureAltitude|verticalSpeed|turnRate|\w+Acceleration|outsideTemperature)$/,
];

interface Column {
  readonly at: number;
  readonly role: Role;
  readonly convert: (logged: number) => number;
  readonly box: number;
  zeroIsBlank: boolean;
}

function converter({ unit }: Heading, role: Role): Column['convert'] | undefined {
  const quantity = ROLES.get(role)?.quantity ?? 'number';
  if (unit === '') return UNIT_IS_PLAIN.includes(quantity) ? (logged) => logged : undefined;
  const symbol = SPELLINGS.get(unit.toLowerCase()) ?? unit;
  return conversionFrom(symbol, quantity);
}

/** What each column of one header means. */
export class Columns {
  readonly count: number;
  /** The headings of those that fill no role. */
  readonly unknown: readonly string[];
  private readonly places = new Map<string, number>();
  private readonly used: Column[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly texts: readonly string[],
  ) {
    const headings = texts.map(headingOf);
    this.count = texts.findLastIndex((text) => text !== '') + 1;
    for (const name of dialect.ownColumns)
      this.places.set(
        name,
        headings.findIndex((heading) => heading.name === name),
      );

    // The display's own columns come before those that the installer named, so the first of a name is used.
    for (const [name, role] of dialect.names) {
      const at = headings.findIndex((heading) => heading.name === name && converter(heading, role));
      const heading = headings[at];
      const convert = heading && converter(heading, role);
      if (!convert || this.used.some((column) => column.role === role)) continue;
      const zeroIsBlank = dialect.zeroMayBeBlank && (NEVER_ZERO.test(role) || ZERO_UNTIL_FITTED.test(role));
      const box = dialect.zeroMayBeBlank ? BOXES.findIndex((roles) => roles.test(role)) : -1;
      this.used.push({ at, role, convert, box, zeroIsBlank });
    }
    const known = new Set([...this.places.values(), ...this.used.map(({ at }) => at)]);
    this.unknown = texts.filter((text, at) => text !== '' && !known.has(at));
  }

  has(role: Role): boolean {
    return this.used.some((column) => column.role === role);
  }

  cellsOf(row: readonly string[]): Cell {
    return (name) => row[this.places.get(name) ?? -1] ?? '';
  }

  /** Names a cell that was meant as a number and is none. Words and dashes are blanks. */
  misfitIn(row: readonly string[]): string | undefined {
    for (const { at } of this.used) {
      const cell = row[at] ?? '';
      if (Number.isNaN(numberIn(cell)) && /\d/.test(cell) && !cell.startsWith('#'))
        return `${quoted(cell)} under ${quoted(this.texts[at] ?? '')} is not a number, and the other cells were kept`;
    }
    return undefined;
  }

  /** In held units. A blank, or a cell that is no number, gives nothing. */
  valuesOf(row: readonly string[]): RoleValues {
    const numbers = this.used.map(({ at }) => numberIn(row[at] ?? ''));
    const running = new Set(this.used.filter((_, index) => numbers[index]).map(({ box }) => box));
    const values: RoleValues = {};
    this.used.forEach((column, index) => {
      const logged = numbers[index] ?? NaN;
      if (!Number.isFinite(logged) || (column.box >= 0 && !running.has(column.box))) return;
      if (logged === 0 && column.zeroIsBlank) return;
      column.zeroIsBlank &&= NEVER_ZERO.test(column.role);
      values[column.role] = column.convert(logged);
    });
    this.dialect.finish(values, this.cellsOf(row));
    return values;
  }
}
