import { readHeading, type DemandHeading } from './heading';
import type { Ramp } from './profile';
import { columnFault, type Layout } from './table-columns';
import { numberOf, splitUnit } from './table-numbers';
import { TableFault } from './table-rows';

type Unit = NonNullable<DemandHeading['unit']>;

/** No percent is as high, and no turbine as slow. */
const LEAST_RPM = 1000;

function unitIn(cell: string): Unit | undefined {
  const suffix = splitUnit(cell)[1];
  if (!suffix) return undefined;
  const heading = readHeading(/^k$/i.test(suffix) ? 'krpm' : suffix);
  return heading.role === 'demand' ? heading.unit : undefined;
}

/** The heading's unit, or else the one that the cells leave no doubt of. */
function unitOf({ demand }: Layout, cells: readonly string[]): Unit {
  const { unit, of } = demand.heading;
  if (unit) return unit;
  if (of !== 'speed' && cells.some((cell) => unitIn(cell) === 'percent')) return 'percent';
  const isSmall = (cell: string): boolean => numberOf(cell, true) < LEAST_RPM;
  if (of !== 'thrust' && !cells.some(isSmall)) return 'rpm';
  throw columnFault(demand, 'names no unit; head it "rpm" or "percent"');
}

/** Each row's demand. */
export function readDemands(layout: Layout): Ramp['to'][] {
  const { rows, demand } = layout;
  const cells = rows.map((row) => row.cells[demand.index] ?? '');
  const unit = unitOf(layout, cells);
  const isPercent = unit === 'percent';

  const demands = rows.map(({ line }, index): Ramp['to'] => {
    const cell = cells[index] ?? '';
    const fault = (problem: string): TableFault => new TableFault(`${problem}, in ${demand.name}`, line);
    const [digits, suffix] = splitUnit(cell);
    const own = unitIn(cell) ?? unit;
    // No rpm is as low as 60.000, so there the mark groups thousands.
    const number = numberOf(digits, own === 'rpm');
    if (Number.isNaN(number) || (suffix && !unitIn(cell)) || (own === 'percent') !== isPercent)
      throw fault(`expected ${isPercent ? 'a percent' : 'an rpm'}, found "${cell}"`);
    if (isPercent && !demand.heading.unit && !suffix && number > 0)
      throw fault(`"${cell}" has no % sign, though other rows have`);
    return { name: isPercent ? 'thrust' : 'rpm', value: own === 'krpm' ? Math.round(number * 1000) : number };
  });

  const bare = cells.map((cell) => numberOf(cell)).filter((number) => number > 0);
  if (isPercent && bare.length > 0 && bare.every((number) => number <= 1))
    throw columnFault(demand, `holds fractions; write ${bare[0]} as a percent, from 0 to 100`);
  return demands;
}
