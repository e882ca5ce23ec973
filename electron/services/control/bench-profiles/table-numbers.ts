const LONGEST_CELL = 40;

/** One mark before three digits: a decimal to some people, and thousands to others. */
export const GROUPED = /^[1-9]\d{0,2}([.,])\d{3}$/;
const SURELY_GROUPED =
  /^\+?[1-9]\d{0,2}([\s'’]\d{3})+([.,]\d+)?$|^[1-9]\d{0,2}(,\d{3})+\.\d+$|^[1-9]\d{0,2}(\.\d{3})+,\d+$/;

/** With a decimal point or a decimal comma. With `grouped`, 60.000 is sixty thousand. Anything else is NaN. */
export function numberOf(cell: string, grouped = false): number {
  if (cell.length > LONGEST_CELL) return NaN;
  let digits = cell;
  if (grouped && GROUPED.test(cell)) digits = cell.replace(/[.,]/, '');
  else if (SURELY_GROUPED.test(cell)) digits = cell.replace(/[\s'’]|[.,](?=\d{3}[.,])/g, '');
  digits = digits.replace(',', '.');
  return /^\+?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
}

/** Parts a cell such as "30 s" or "40%" into its number and what follows. */
export function splitUnit(cell: string): [number: string, unit: string] {
  const [, number = cell, unit = ''] =
    cell.length > LONGEST_CELL ? [] : (/^(.*\d)\s*([\p{L}%]\D*)$/u.exec(cell) ?? []);
  return [number, unit];
}
