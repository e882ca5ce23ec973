import type { CanFrame } from '#shared/protocols/protocol';

/** In the order of the commands S0 to S8. */
export const SLCAN_BITRATES = [10, 20, 50, 100, 125, 250, 500, 800, 1000].map((kbit) => kbit * 1000);

/**
 * Ends whatever half-written command an adapter holds, as one that it will not run. A bare CR would not do: CANable
 * runs its last command again on an empty line, and sends half a frame as a whole one. No digit is a "?", and thirty
 * fill the first CANable's line buffer, which then starts afresh.
 */
export const SPOIL_LINE = `${'?'.repeat(30)}\r`;

export function encodeSlcan({ id, extended, data }: CanFrame): Uint8Array {
  const identifier = id.toString(16).padStart(extended ? 8 : 3, '0');
  const digits = `${identifier}${data.length}${Buffer.from(data).toString('hex')}`.toUpperCase();
  return Buffer.from(`${extended ? 'T' : 't'}${digits}\r`);
}

/** Stands for a line that could not be read, so that it is counted. No controller sends an error of class 0. */
export const UNREADABLE_LINE: CanFrame = { id: 0, extended: false, data: new Uint8Array(), special: 'error' };

const byteSet = (characters: string): ReadonlySet<number> => new Set(Buffer.from(characters));

const BELL = 0x07;
const CR = 0x0d;
const LF = 0x0a;
const CLASSIC_STARTS = byteSet('tTrR');
/** Most digits come before it, which spares them a look-up. */
const FIRST_START = Math.min(...CLASSIC_STARTS);
const EXTENDED_STARTS = byteSet('TRDB');
const REMOTE_STARTS = byteSet('rR');
const FD_STARTS = byteSet('dDbB');
/** Acknowledgements, version, serial number and status, and our own set-up on a line that echoes. */
const REPLY = /^([zZCOV]|\?+|S\d|[vVNF]\w{2,4})$/;

const FD_LENGTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64];
const TIMESTAMP_DIGITS = [0, 4, 8];
const LONGEST_LINE = 1 + 8 + 1 + 2 * 64 + Math.max(...TIMESTAMP_DIGITS);

const HEX_VALUES = Float64Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));

/** Turns what an slcan adapter sends, cut anywhere, into frames. */
export class SlcanParser {
  private readonly line = Buffer.alloc(LONGEST_LINE + 1);
  private length = 0;
  /** A port is usually opened in the middle of a line, which is no fault of the adapter's. */
  private inStep = false;

  constructor(private readonly emit: (frame: CanFrame) => void) {}

  push(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] ?? 0;
      // USBtin sends its BEL with no CR after it.
      if (byte === CR || byte === LF || byte === BELL) {
        this.endLine(this.length > 0 ? this.parse() : undefined);
        continue;
      }
      // These letters are not hex digits, so they start a frame even when the CR before them was lost.
      if (byte >= FIRST_START && this.length > 0 && CLASSIC_STARTS.has(byte)) this.endLine(undefined);
      if (this.length === this.line.length) this.endLine(undefined);
      this.line[this.length++] = byte;
    }
  }

  private endLine(frame: CanFrame | undefined): void {
    const { length, inStep } = this;
    this.length = 0;
    this.inStep = true;
    if (frame) this.emit(frame);
    else if (inStep && length > 0 && !REPLY.test(this.line.toString('latin1', 0, length)))
      this.emit(UNREADABLE_LINE);
  }

  private parse(): CanFrame | undefined {
    const start = this.line.readUInt8(0);
    const fd = FD_STARTS.has(start);
    if (!fd && !CLASSIC_STARTS.has(start)) return undefined;

    const extended = EXTENDED_STARTS.has(start);
    const remote = REMOTE_STARTS.has(start);
    const dataAt = extended ? 10 : 5;
    const id = this.hex(1, dataAt - 1);
    const declared = FD_LENGTHS[this.hex(dataAt - 1, dataAt)] ?? NaN;
    const size = remote ? 0 : declared;
    const spare = this.length - dataAt - 2 * size;
    const sound =
      id < 2 ** (extended ? 29 : 11) &&
      declared <= (fd ? 64 : 8) &&
      TIMESTAMP_DIGITS.includes(spare) &&
      !Number.isNaN(this.hex(dataAt, this.length));
    if (!sound) return undefined;

    const data = new Uint8Array(size);
    for (let index = 0; index < size; index++)
      data[index] = this.hex(dataAt + 2 * index, dataAt + 2 * index + 2);
    return remote || fd ? { id, extended, data, special: fd ? 'fd' : 'remote' } : { id, extended, data };
  }

  /** NaN if any character is not a hex digit. */
  private hex(from: number, to: number): number {
    let value = 0;
    for (let at = from; at < to; at++) value = value * 16 + (HEX_VALUES[this.line[at] ?? 0] ?? NaN);
    return value;
  }
}
