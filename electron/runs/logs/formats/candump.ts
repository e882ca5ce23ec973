import type { CanFrame } from '#shared/protocols/protocol';
import {
  CLASSIC_LENGTH,
  decimal,
  ERROR_FRAME,
  frameOf,
  integer,
  localTimeUs,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
  notA,
  timeOfDayUs,
} from './fields';
import { isDamage, type Damage, type LoggedFrame, type ParsedLine, type TextFormat } from './format';

/** Set in the identifier of an error frame. */
export const ERROR_FLAG = 0x20000000;

const USUAL_LINE = /^\(\d{1,10}\.\d{6}\) [\w.-]+ (?:[\dA-F]{3}|[\dA-F]{8})#(?:[\dA-F]{2}){0,8}$/i;

/** For digits that are known to be sound. */
function digitsAt(line: string, from: number, to: number, radix: 10 | 16): number {
  let value = 0;
  for (let at = from; at < to; at++) {
    const code = line.charCodeAt(at);
    value = value * radix + (code & 15) + (code >> 6) * 9;
  }
  return value;
}

let lastChannel = '';

/** The same string as for the line before where it can be, since a new one is hashed again wherever it is looked up. */
function channelIn(line: string, from: number, to: number): string {
  if (to - from !== lastChannel.length || !line.startsWith(lastChannel, from))
    lastChannel = line.slice(from, to);
  return lastChannel;
}

/** Nearly every line of a long log has one form, which is worth reading without cutting it into fields. */
function parseUsual(line: string): LoggedFrame | undefined {
  if (!USUAL_LINE.test(line)) return undefined;
  const point = line.indexOf('.');
  const channelAt = point + '.000000) '.length;
  const idAt = line.indexOf(' ', channelAt) + 1;
  const extended = line[idAt + 3] !== '#';
  const dataAt = idAt + (extended ? 9 : 4);
  const id = digitsAt(line, idAt, dataAt - 1, 16);
  if (id > (extended ? MAX_EXTENDED_ID : MAX_STANDARD_ID)) return undefined;

  const data = new Uint8Array((line.length - dataAt) / 2);
  for (let index = 0, at = dataAt; index < data.length; index++, at += 2)
    data[index] = digitsAt(line, at, at + 2, 16);
  const timeUs = digitsAt(line, 1, point, 10) * 1e6 + digitsAt(line, point + 1, point + 7, 10);
  return {
    timeUs,
    channel: channelIn(line, channelAt, idAt - 1),
    frame: { id, extended, data },
    lengthUnstated: true,
  };
}

function frameWith(
  id: string,
  length: number,
  bytes: readonly string[],
  special?: 'remote' | 'fd',
): CanFrame | Damage {
  const errorClass = integer(id, 16) - ERROR_FLAG;
  if (!(errorClass >= 0 && errorClass <= MAX_EXTENDED_ID))
    return frameOf({ id, extended: id.length > 3, length, bytes, special });
  const frame = frameOf({ id: '0', extended: false, length, bytes });
  return isDamage(frame) ? frame : { ...ERROR_FRAME, id: errorClass, data: frame.data };
}

/** `123#1122`, `123#R`, or `123##01122` for CAN FD. */
function compactFrame(text: string): CanFrame | Damage {
  const [, id = '', fd, body = ''] = /^([^#]*)#(#[\da-f])?(.*?)(?:_[9a-f])?$/is.exec(text) ?? [];
  if (!fd && /^r\d?$/i.test(body)) return frameWith(id, Number(body.slice(1)), [], 'remote');
  const hex = body.replaceAll('.', '');
  if (hex.length % 2 === 1) return notA('a whole number of data bytes', body);
  return frameWith(id, hex.length / 2, hex.match(/../gs) ?? [], fd ? 'fd' : undefined);
}

/** `123 [2] 11 22`. CAN FD has two digits of length. */
function screenFrame(id: string, bracketed: string, rest: readonly string[]): CanFrame | Damage {
  const digits = bracketed.slice(1, -1);
  const bare = id.replace(/^<0x(.*)>$/i, '$1');
  if (rest[0]?.toLowerCase() === 'remote') return frameWith(bare, Number(digits), [], 'remote');
  // Braces hold a length code above 8, which still means 8 bytes.
  const length = bracketed.startsWith('{') ? CLASSIC_LENGTH : Number(digits);
  if (/^[\da-f]{2}$/i.test(rest[length] ?? '')) return { cause: `it has more than its ${length} data bytes` };
  return frameWith(bare, length, rest, digits.length > 1 ? 'fd' : undefined);
}

function stampUs(stamp: string): number {
  const [, year, month, day, time] = /^(\d{4})-(\d\d)-(\d\d)\s+(\S+)$/.exec(stamp) ?? [];
  if (time) return localTimeUs(Number(year), Number(month), Number(day), timeOfDayUs(time));
  return Math.round(decimal(stamp) * 1e6);
}

function parseAny(line: string): ParsedLine {
  const [, stamp, rest = ''] = /^(?:\((\d[^)]*)\))?(.*)$/s.exec(line) ?? [];
  const fields = rest.trim().split(/\s+/);
  const screenAt = fields.findIndex((field) => /^(\[\d\d?\]|\{[9a-f]\})$/i.test(field)) - 1;
  const compactAt = fields.slice(0, 2).findIndex((field) => /^[\da-f]{3,8}#/i.test(field));
  const at = screenAt >= 0 ? screenAt : compactAt;
  const id = fields[at];
  if (id === undefined) {
    if (stamp !== undefined) return { cause: 'it has a time but no frame' };
    // With -e and -d, candump explains error frames and dropped frames on lines of their own.
    return /^([a-z]+(-[a-z]+)+(\{.*)?$|DROPCOUNT)/.test(line) ? 'note' : 'foreign';
  }

  const timeUs = stamp === undefined ? undefined : stampUs(stamp);
  if (timeUs !== undefined && !Number.isSafeInteger(timeUs)) return notA('a time', stamp);
  const lengthUnstated = screenAt < 0;
  const after = fields.slice(at + 1);
  if (lengthUnstated && !/^([rt]x?)?$/i.test(after.join(' ')))
    return notA('part of a frame', after.join(' '));
  const frame = lengthUnstated ? compactFrame(id) : screenFrame(id, after[0] ?? '', after.slice(1));
  const channel = (at > 0 ? fields[0] : undefined) ?? 'can0';
  return isDamage(frame) ? frame : { timeUs, channel, frame, lengthUnstated };
}

/** `-td` and `-tz` look alike, but times since the frame before keep falling as well as rising. */
function hasDeltaTimes(opening: readonly string[]): boolean {
  const times = opening.flatMap((line) => /^\((\d{3}\.\d{6})\)/.exec(line)?.[1] ?? []).map(Number);
  const falls = times.filter((time, index) => time < (times[index - 1] ?? 0)).length;
  return falls > times.length / 5 && times[0] === 0;
}

/** can-utils' `candump`: its log form (`-l`, `-L`) and its screen form with any kind of time, or none. */
export const candump: TextFormat = {
  id: 'candump',
  title: 'candump log',
  createParser(opening) {
    if (!hasDeltaTimes(opening)) return (line) => parseUsual(line) ?? parseAny(line);
    let timeUs = 0;
    return (line) => {
      const parsed = parseAny(line);
      if (typeof parsed === 'string' || isDamage(parsed)) return parsed;
      timeUs += parsed.timeUs ?? 0;
      return { ...parsed, timeUs };
    };
  },
};
