import { isDeepStrictEqual } from 'node:util';
import type { Config } from '#shared/config/schema';

/** What settles the numbers that the user's sensors give. Labels, decimals and limits do not. */
function measurements({ channels, lines, dbc, links }: Config): unknown[] {
  const printers = links.filter(({ protocol }) => protocol === 'lines').length;
  return [
    ...channels.map(({ name, signal, formula, unit, scale, offset, table, beyondTable }) => ({
      name,
      made: [signal, formula, unit, scale, offset, table, beyondTable],
    })),
    ...lines.columns,
    ...Object.values(dbc.texts),
    // Columns that name no port are read only while there is one such link.
    ...(printers > 0 ? [{ isOnly: printers === 1, decimalComma: lines.decimalComma }] : []),
  ];
}

const keepsAll = (before: readonly unknown[], after: readonly unknown[]): boolean =>
  before.every((item) => after.some((other) => isDeepStrictEqual(item, other)));

/**
 * Whether a change has to wait until all is stopped. Switching control off would take away the means to stop.
 * A new calibration drops the tare, and could trip a stop limit or blind it. Adding things is free.
 */
export function isLockedChange(before: Config, after: Config): boolean {
  return (
    !keepsAll(before.links, after.links) ||
    (before.allowControl && !after.allowControl) ||
    !keepsAll(measurements(before), measurements(after))
  );
}
