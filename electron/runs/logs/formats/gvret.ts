import { cells, CLASSIC_LENGTH, decimal, frameOf, integer, notA } from './fields';
import { logged, type TextFormat } from './format';

/** A spreadsheet saves true and false in its own language. */
const TRUE = /^(true|1|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(false|0|falsch|faux|falso|onwaar)$/i;

const REQUIRED = ['timestamp', 'id', 'extended', 'len', 'd1'];

/** SavvyCAN's own CSV. Its columns are found by name, since later versions add a direction. */
export const gvret: TextFormat = {
  id: 'gvret',
  title: 'SavvyCAN GVRET log',
  createParser() {
    let columns: string[] | undefined;
    let dataColumns: number[] = [];
    return (line) => {
      if (/extended/i.test(line)) {
        const names = cells(line).map((name) => name.toLowerCase().replace(/[\s_]/g, ''));
        if (!names.includes('timestamp') || names.includes('arbitrationid')) return 'foreign';
        const missing = REQUIRED.find((name) => !names.includes(name));
        if (missing) return { cause: `the header has no ${missing.toUpperCase()} column`, fatal: true };
        columns = names;
        dataColumns = Array.from({ length: CLASSIC_LENGTH }, (_, index) => names.indexOf(`d${index + 1}`));
        return 'header';
      }
      if (!columns) return 'foreign';

      const row = cells(line);
      const cell = (name: string): string | undefined => row[columns?.indexOf(name) ?? -1];
      const timeUs = decimal(cell('timestamp'));
      if (!Number.isSafeInteger(timeUs)) return notA('a time in whole microseconds', cell('timestamp'));
      const flag = cell('extended') ?? '';
      const extended = TRUE.test(flag);
      if (!extended && !FALSE.test(flag)) return notA('true or false', flag);

      const length = integer(cell('len'), 10);
      const fd = length > CLASSIC_LENGTH;
      // The header stops at D8 even when CAN FD rows go on.
      const bytes = fd ? row.slice(dataColumns[0]) : dataColumns.slice(0, length).map((at) => row[at] ?? '');
      const frame = frameOf({ id: cell('id'), extended, length, bytes, special: fd ? 'fd' : undefined });
      return logged(timeUs, cell('bus') ?? '0', frame);
    };
  },
};
