import { cells, CLASSIC_LENGTH, decimal, ERROR_FRAME, frameOf, integer, notA } from './fields';
import { logged, type TextFormat } from './format';

const COLUMNS = ['timestamp', 'arbitration_id', 'extended', 'remote', 'error', 'dlc', 'data'];

const BASE64 = /^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

/** The CSV that python-can's logger writes: seconds, and data in base 64. It names no channel. */
export const pythonCan: TextFormat = {
  id: 'python-can',
  title: 'python-can CSV log',
  createParser() {
    let places: number[] | undefined;
    return (line) => {
      const row = cells(line);
      if (/arbitration_id/i.test(line)) {
        const names = row.map((name) => name.toLowerCase());
        const missing = COLUMNS.find((name) => !names.includes(name));
        if (missing) return { cause: `the header has no ${missing} column`, fatal: true };
        places = COLUMNS.map((name) => names.indexOf(name));
        return 'header';
      }
      if (!places) return 'foreign';

      const [time, id, extended, remote, error, dlc, data = ''] = places.map((at) => row[at]);
      // Python writes a small number with an exponent.
      const timeUs = Math.round((/^\d(\.\d+)?e-\d+$/.test(time ?? '') ? Number(time) : decimal(time)) * 1e6);
      if (Number.isNaN(timeUs)) return notA('a time in seconds', time);
      const flags = [extended, remote, error];
      const odd = flags.findIndex((flag) => flag !== '0' && flag !== '1');
      if (odd >= 0) return notA('0 or 1', flags[odd]);
      if (error === '1') return logged(timeUs, '0', ERROR_FRAME);
      if (!BASE64.test(data)) return notA('data in base 64', data);

      const bytes = [...Buffer.from(data, 'base64')].map((byte) => byte.toString(16));
      const length = Math.max(integer(dlc, 10), bytes.length);
      const special = remote === '1' ? 'remote' : length > CLASSIC_LENGTH ? 'fd' : undefined;
      return logged(timeUs, '0', frameOf({ id, extended: extended === '1', length, bytes, special }));
    };
  },
};
