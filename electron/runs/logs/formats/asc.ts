import type { CanFrame } from '#shared/protocols/protocol';
import {
  CLASSIC_LENGTH,
  decimal,
  ERROR_FRAME,
  frameOf,
  integer,
  lengthOfCode,
  localTimeUs,
  notA,
  timeOfDayUs,
} from './fields';
import { logged, type Damage, type ParsedLine, type TextFormat } from './format';

/** In English and German. The umlaut of "Mär" may be in any code page. */
const MONTHS = 'jan feb m(?!a[iy]).{1,2}[rz] apr ma[iy] jun jul aug sep o[ck]t nov de[cz]'
  .split(' ')
  .map((pattern) => new RegExp(`^${pattern}`));

const FD_FLAG = 0x1000;
const REMOTE_FLAG = 0x10;

/** `sat sep 30 10:06:13.191 pm 2017`. A date in another language gives a log with no date. */
function dateUs(fields: readonly string[]): number {
  const [, monthName = '', day, time = '', half] = fields;
  const month = MONTHS.findIndex((pattern) => pattern.test(monthName)) + 1;
  const halfDayUs = 12 * 3600e6;
  let sinceMidnight = timeOfDayUs(time);
  if (half === 'am' || half === 'pm')
    sinceMidnight = (sinceMidnight % halfDayUs) + (half === 'pm' ? halfDayUs : 0);
  return (month && localTimeUs(Number(fields.at(-1)), month, Number(day), sinceMidnight)) || 0;
}

function withId(id: string, radix: 10 | 16): { id: string; extended: boolean; radix: 10 | 16 } {
  return { id: id.replace(/x$/, ''), extended: id.endsWith('x'), radix };
}

/** `6f9 rx d 8 05 0c ... length = 240015 bitcount = 124 id = 1785` */
function classicFrame(fields: readonly string[], radix: 10 | 16): CanFrame | Damage {
  const [name = '', , type, code, ...bytes] = fields;
  let id = withId(name, radix);
  // With a database loaded, the message's name stands in for its identifier, which follows in decimal.
  if (Number.isNaN(integer(id.id, radix)) && fields.at(-3) === 'id')
    id = withId(
      (fields.at(-1) ?? '').replace(/^\d+/, (digits) => Number(digits).toString(radix)),
      radix,
    );
  const length = lengthOfCode(integer(code, radix), false);
  if (type === 'r') return frameOf({ ...id, length: length || 0, bytes, special: 'remote' });
  return type === 'd' ? frameOf({ ...id, length, bytes }) : notA('a frame type, d or r', type);
}

/** `300 [name] brs esi code length bytes... duration bits flags ...`. Classic frames are logged this way too. */
function fdChannelFrame(fields: readonly string[], radix: 10 | 16): CanFrame | Damage {
  const [name = '', second = ''] = fields;
  const [, , code, lengthText, ...bytes] = fields.slice(/^[01]$/.test(second) ? 1 : 2);
  const length = integer(lengthText, 10);
  const flags = integer(bytes[length + 2], 16);
  const id = withId(name, radix);
  if (bytes.length <= length + 3 && length <= CLASSIC_LENGTH) return { cause: 'it ends before its flags do' };
  if (Number.isNaN(flags) || flags & FD_FLAG || length > CLASSIC_LENGTH)
    return frameOf({ ...id, length, bytes, special: 'fd' });
  if (!(flags & REMOTE_FLAG)) return frameOf({ ...id, length, bytes });
  return frameOf({ ...id, length: lengthOfCode(integer(code, 16), false), bytes, special: 'remote' });
}

const isDirection = (field: string | undefined): boolean => field === 'rx' || field === 'tx';

function parseEvent(timeUs: number, fields: readonly string[], radix: 10 | 16): ParsedLine {
  const fd = fields[0] === 'canfd';
  const [channel = '', ...rest] = fields.slice(fd ? 1 : 0);
  if (!/^\d+$/.test(channel)) return 'note';
  if (rest[fd ? 1 : 0] === 'errorframe') return logged(timeUs, channel, ERROR_FRAME);
  if (fd)
    return isDirection(rest[0]) ? logged(timeUs, channel, fdChannelFrame(rest.slice(1), radix)) : 'note';
  if (isDirection(rest[1])) return logged(timeUs, channel, classicFrame(rest, radix));
  const brokenFrame = /^[\da-f]+x?$/.test(rest[0] ?? '') && rest[1] !== 'txrq';
  return brokenFrame ? notA('a direction, Rx or Tx', rest[1]) : 'note';
}

/** Vector CANalyzer and CANoe. */
export const asc: TextFormat = {
  id: 'asc',
  title: 'Vector ASC log',
  createParser() {
    let startUs = 0;
    let offsetUs = 0;
    let radix: 10 | 16 = 16;
    let relative = false;
    return (line) => {
      const [first, ...fields] = line.toLowerCase().split(/\s+/);
      const stampUs = Math.round(decimal(first) * 1e6);
      if (!Number.isNaN(stampUs)) {
        offsetUs = stampUs + (relative ? offsetUs : 0);
        return parseEvent(startUs + offsetUs, fields, radix);
      }
      if (first === 'base' && (fields[0] === 'hex' || fields[0] === 'dec')) {
        radix = fields[0] === 'hex' ? 16 : 10;
        relative = fields.includes('relative');
        return 'header';
      }
      // The first date is when the file was opened, and the trigger block's is when measuring began.
      if (first === 'date') [startUs, offsetUs] = [dateUs(fields), 0];
      else if (first === 'begin') startUs = dateUs(fields.slice(1)) || startUs;
      else if (!/^(end\s+triggerblock|(no\s+)?internal\s+events)/i.test(line)) return 'foreign';
      return 'note';
    };
  },
};
