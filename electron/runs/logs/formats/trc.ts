import {
  decimal,
  ERROR_FRAME,
  frameOf,
  integer,
  lengthOfCode,
  localTimeUs,
  notA,
  quoted,
  timeOfDayUs,
} from './fields';
import { logged, type ParsedLine, type TextFormat } from './format';

/** In PEAK's letters: Number, time Offset, Bus, Type, Id, direction, Reserved, length or Length code, Data. */
const COLUMNS = new Map([
  ['1.0', 'NOILD'],
  ['1.1', 'NOTILD'],
  ['1.2', 'NOBTILD'],
  ['1.3', 'NOBTIRLD'],
  ['2.0', 'NOTIdlD'],
  ['2.1', 'NOTBIdRLD'],
]);

const DATA_TYPES = ['DT', 'RX', 'TX', 'RR'];
const FD_TYPES = ['FD', 'FB', 'FE', 'BI'];
const ERROR_TYPES = ['ER', 'ERROR'];
const STATUS_TYPES = ['ST', 'EC', 'EV', 'WARNG'];

function parseRow(fields: readonly string[], columns: string, startUs: number): ParsedLine {
  const field = (letter: string): string | undefined => fields[columns.indexOf(letter)];
  const type = columns.includes('T') ? (field('T') ?? '') : 'DT';
  const id = field('I');
  if (STATUS_TYPES.includes(type)) return 'note';

  const timeUs = startUs + Math.round(decimal(field('O')) * 1000);
  if (!Number.isSafeInteger(timeUs)) return notA('a time', field('O'));
  const channel = field('B') ?? '1';
  const bytes = fields.slice(columns.indexOf('D'));
  if (ERROR_TYPES.includes(type) || bytes[0] === 'ERROR') return logged(timeUs, channel, ERROR_FRAME);
  if (id === 'FFFFFFFF') return 'note';

  const fd = FD_TYPES.includes(type);
  if (!fd && !DATA_TYPES.includes(type)) return notA('a message type', type);
  const length = columns.includes('l') ? integer(field('l'), 10) : lengthOfCode(integer(field('L'), 10), fd);
  const special = fd ? 'fd' : type === 'RR' || bytes[0] === 'RTR' ? 'remote' : undefined;
  return logged(timeUs, channel, frameOf({ id, extended: (id?.length ?? 0) > 4, length, bytes, special }));
}

/** The start is in days since 30 December 1899, or for version 1.0 only in a comment. */
function startOf(line: string): number {
  const days = decimal(/^;\$STARTTIME=(\S+)/i.exec(line)?.[1]);
  if (days > 0)
    return localTimeUs(1899, 12, 30 + Math.floor(days), Math.round((days % 1) * 86_400_000) * 1000);
  const [, day, month, year, time = ''] =
    /^;\s*Start time:\s*(\d\d?)\.(\d\d?)\.(\d{4})\s+([\d:]+([.,]\d+)?)/i.exec(line) ?? [];
  return localTimeUs(Number(year), Number(month), Number(day), timeOfDayUs(time));
}

/** PEAK PCAN-View and PCAN-Explorer, versions 1.0 to 2.1. */
export const trc: TextFormat = {
  id: 'trc',
  title: 'PEAK TRC log',
  createParser() {
    let columns = COLUMNS.get('1.0') ?? '';
    let startUs = 0;
    return (line) => {
      if (/^\d+(\)\s*|\s+)\d+([.,]\d+)?\s/.test(line))
        return parseRow(line.toUpperCase().split(/\)\s*|\s+/), columns, startUs);
      if (!line.startsWith(';')) return 'foreign';

      const [, key = '', value = ''] = /^;\$(\w+)=(.*)/.exec(line) ?? [];
      if (key.toUpperCase() === 'FILEVERSION') {
        const known = COLUMNS.get(value.replace(',', '.'));
        if (!known) return { cause: `TRC version ${quoted(value)} is not one of 1.0 to 2.1`, fatal: true };
        [columns, startUs] = [known, 0];
        return 'header';
      }
      if (key.toUpperCase() === 'COLUMNS') {
        // Data is always last, which tells it from the direction in a file whose case was changed.
        columns = value.replace(/[^a-z]/gi, '').replace(/[^l]/g, (letter) => letter.toUpperCase());
        if (value === value.toLowerCase()) columns = columns.replace('l', 'L');
        columns = columns.replace(/D(?=.)/g, 'd');
        if (!/O.*I.*L.*D$/i.test(columns)) return { ...notA('a list of TRC columns', value), fatal: true };
      }
      startUs ||= startOf(line) || 0;
      return 'note';
    };
  },
};
