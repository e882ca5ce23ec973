import { parse as parseCsv } from 'csv-parse/sync';
import type { CanFrame } from '#shared/protocols/protocol';
import type { Damage } from './format';

export const CLASSIC_LENGTH = 8;
const FD_LENGTH = 64;
export const MAX_EXTENDED_ID = 0x1fffffff;
export const MAX_STANDARD_ID = 0x7ff;

export const ERROR_FRAME: CanFrame = { id: 0, extended: false, data: new Uint8Array(0), special: 'error' };

/** A piece of a file, made short and safe for a terminal. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{C}/gu, '?')}${text.length > 40 ? '…' : ''}"`;
}

export function notA(what: string, text: string | undefined): Damage {
  return { cause: text ? `${quoted(text)} is not ${what}` : `it ends before ${what}` };
}

/** NaN unless the whole text is a number, which `parseInt` does not check. */
export function integer(text: string | undefined, radix: 10 | 16): number {
  const pattern = radix === 16 ? /^(0x)?[\da-f]{1,8}$/i : /^\d{1,10}([.,]0+)?$/;
  return text !== undefined && pattern.test(text) ? parseInt(text, radix) : NaN;
}

/** Takes a decimal point or a decimal comma. */
export function decimal(text: string | undefined): number {
  return text !== undefined && /^-?\d{1,17}([.,]\d*)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
}

export interface FrameFields {
  readonly id: string | undefined;
  readonly extended: boolean;
  readonly length: number;
  /** At least `length` of them, except in a remote frame. */
  readonly bytes: readonly string[];
  readonly special?: 'remote' | 'fd';
  readonly radix?: 10 | 16;
}

export function identifier(text: string | undefined, extended: boolean, radix: 10 | 16): number | Damage {
  const id = integer(text, radix);
  if (id <= (extended ? MAX_EXTENDED_ID : MAX_STANDARD_ID)) return id;
  return notA(extended ? 'a 29-bit identifier' : 'an 11-bit identifier', text);
}

export function dataBytes(texts: readonly string[], length: number, radix: 10 | 16): Uint8Array | Damage {
  const data = new Uint8Array(length);
  for (let index = 0; index < length; index++) {
    const text = texts[index];
    if (!text) return { cause: `it has ${index} of its ${length} data bytes` };
    const byte = integer(text, radix);
    if (!(byte <= 0xff)) return notA('a data byte', text);
    data[index] = byte;
  }
  return data;
}

export function frameOf(fields: FrameFields): CanFrame | Damage {
  const { extended, length, special, radix = 16 } = fields;
  const id = identifier(fields.id, extended, radix);
  if (typeof id !== 'number') return id;
  if (Number.isNaN(length)) return { cause: 'its length is missing or not a number' };
  if (length > (special === 'fd' ? FD_LENGTH : CLASSIC_LENGTH))
    return { cause: `${length} data bytes do not fit in one frame` };
  const data = special === 'remote' ? new Uint8Array(length) : dataBytes(fields.bytes, length, radix);
  if (!(data instanceof Uint8Array)) return data;
  return special ? { id, extended, data, special } : { id, extended, data };
}

const FD_LENGTHS = [12, 16, 20, 24, 32, 48, 64];

/** Codes 9 to 15 mean 8 bytes in a classic frame, and more in CAN FD. */
export function lengthOfCode(code: number, fd: boolean): number {
  const longer = FD_LENGTHS[code - CLASSIC_LENGTH - 1];
  return longer === undefined ? code : fd ? longer : CLASSIC_LENGTH;
}

/** A comma beside another separator is a decimal comma. */
export function delimiterOf(line: string): string {
  return [';', '\t', '|'].find((candidate) => line.includes(candidate)) ?? ',';
}

/** The cells of a row, as any spreadsheet saves it. */
export function cells(line: string, delimiter = delimiterOf(line)): string[] {
  if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim());
  try {
    return (parseCsv(line, { delimiter, trim: true, relaxQuotes: true })[0] ?? []).map((cell) => cell.trim());
  } catch {
    return line.split(delimiter);
  }
}

/** Microseconds since midnight, from `17:33:00.149`. */
export function timeOfDayUs(text: string): number {
  const [, hours, minutes, seconds] = /^([01]?\d|2[0-3]):([0-5]\d):([0-6]\d(?:[.,]\d+)?)$/.exec(text) ?? [];
  return Math.round((Number(hours) * 3600 + Number(minutes) * 60 + decimal(seconds)) * 1e6);
}

/** Microseconds since 1970, for a file that gives the time on its writer's clock and names no zone. */
export function localTimeUs(year: number, month: number, day: number, sinceMidnightUs: number): number {
  const seconds = Math.floor(sinceMidnightUs / 1e6);
  return new Date(year, month - 1, day, 0, 0, seconds).getTime() * 1000 + (sinceMidnightUs % 1e6);
}
