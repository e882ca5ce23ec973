/** NaN unless the whole cell is a number. It may have a sign, an exponent or a decimal comma. */
export function numberIn(cell: string): number {
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d\d?)?$/i.test(cell) ? Number(cell.replace(',', '.')) : NaN;
}

/** Three digits after a mark could be thousands, and any other count shows it to be the decimal one. */
const STYLES = [
  {
    shows: /^[+-]?[\d,' ]+\.(\d\d?|\d{4,})$/,
    grouped: /^[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?$/,
    marks: /[,' ]/g,
  },
  {
    shows: /^[+-]?[\d.' ]+,(\d\d?|\d{4,})$/,
    grouped: /^[+-]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?$/,
    marks: /[.' ]/g,
  },
];

/** A spreadsheet may group thousands. The row's other cells tell whether `2,400` is more than two thousand. */
export function withoutThousands(row: readonly string[]): readonly string[] {
  const [style, other] = STYLES.filter(({ shows }) => row.some((cell) => shows.test(cell)));
  if (!style || other) return row;
  return row.map((cell) => (style.grouped.test(cell) ? cell.replace(style.marks, '') : cell));
}
