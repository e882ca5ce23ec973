import { FAULT, UNAVAILABLE, type Reading } from '../../signals/reading';
import type { DbcSignal } from './model';

const FIRST_BROADCAST_FORMAT = 240;

/** In the lower formats, the identifier's second byte is a destination and no part of the group's number. */
export function pgnOf(id: number): number {
  const pgn = (id >> 8) & 0x3ffff;
  return ((pgn >> 8) & 0xff) < FIRST_BROADCAST_FORMAT ? pgn & 0x3ff00 : pgn;
}

export const sourceOf = (id: number): number => id & 0xff;
export const withoutPriority = (id: number): number => id & 0x3ffffff;

const FIRST_RESERVED_BYTE = 0xfb;

/**
 * What a raw value stands for, if it is no measurement. All ones is "not available". A top byte of FB to FE is
 * an error or reserved, but makers' own messages use those values, so the file's range must rule them out too.
 */
export function indicatorReader(signal: DbcSignal): (raw: number, value: number) => Reading | undefined {
  const { type, length, isMultiplexor, max = Infinity, factor } = signal;
  if (type !== 'unsigned' || length === 1 || isMultiplexor) return () => undefined;
  const allOnes = 2 ** length - 1;
  const topByte = length % 8 === 0 ? 2 ** (length - 8) : Infinity;
  return (raw, value) => {
    if (raw === allOnes) return UNAVAILABLE;
    if (raw < FIRST_RESERVED_BYTE * topByte || value <= max + Math.abs(factor) / 2) return undefined;
    return raw >= 0xff * topByte ? UNAVAILABLE : FAULT;
  };
}
