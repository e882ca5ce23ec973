import type { LoggedFrame } from '../formats/format';
import type { ByteReader } from './reader';

/** What a binary reader has to say besides frames. */
export interface Faults {
  /** Counts something damaged that was passed over. */
  skip(cause: string): void;
  /** The file cannot be read at all. */
  refuse(cause: string): never;
}

export interface BinaryFormat {
  readonly id: string;
  readonly title: string;
  /** A file begins with one of these. */
  readonly magics: readonly string[];
  frames(reader: ByteReader, faults: Faults): AsyncGenerator<LoggedFrame[]>;
}

export const uint64 = (bytes: Buffer, at: number): number =>
  bytes.readUInt32LE(at) + 2 ** 32 * bytes.readUInt32LE(at + 4);

export const CLASSIC_BYTES = 8;
export const FD_BYTES = 64;

/** `undefined` if no bus could have carried it. The data is copied, so that it does not keep a whole block alive. */
export function checkedFrame(
  id: number,
  extended: boolean,
  data: Uint8Array,
  special?: LoggedFrame['frame']['special'],
): LoggedFrame['frame'] | undefined {
  const fits = Number.isInteger(id) && id >= 0 && id < 2 ** (extended || special === 'error' ? 29 : 11);
  // A remote frame carries nothing, whatever the logger left in its data field.
  const carried = special === 'remote' ? [] : data;
  if (!fits || carried.length > (special === 'fd' ? FD_BYTES : CLASSIC_BYTES)) return undefined;
  const frame = { id, extended, data: new Uint8Array(carried) };
  return special ? { ...frame, special } : frame;
}
