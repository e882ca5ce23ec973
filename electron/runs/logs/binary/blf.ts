import { constants, inflateSync } from 'node:zlib';
import type { CanFrame } from '#shared/protocols/protocol';
import type { LoggedFrame } from '../formats/format';
import { checkedFrame, CLASSIC_BYTES, uint64, type BinaryFormat, type Faults } from './format';
import type { ByteReader } from './reader';

const MARK = 'LOBJ';
const MARK_NUMBER = Buffer.from(MARK).readUInt32LE();
const FILE_HEADER_BYTES = 72;
const START_TIME_AT = 40;
const OBJECT_PREFIX = 16;
const CONTAINER_PREFIX = 32;
const MAX_PADDING = 7;

/** Vector's tools write containers of 128 kB. */
const MAX_CONTAINER_BYTES = 16 * 1024 * 1024;
const MAX_OBJECT_BYTES = 1024 * 1024;

const CONTAINER = 10;
const STORED = 0;
const IN_TENS_OF_MICROSECONDS = 1;

/** By the version of an object's header. */
const HEADER_BYTES: Partial<Record<number, number>> = { 1: 32, 2: 40 };

type Special = CanFrame['special'];

/** Where a kind of object keeps a frame, counted from the end of its header. */
interface Layout {
  readonly channelBytes: number;
  readonly idAt?: number;
  readonly dataAt: number;
  length(body: Buffer): number;
  special(body: Buffer): Special;
}

const remote = (body: Buffer): Special => (body.readUInt8(2) & 0x80 ? 'remote' : undefined);
const classicLength = (at: number) => (body: Buffer) => Math.min(body.readUInt8(at), CLASSIC_BYTES);
const CLASSIC: Layout = { channelBytes: 2, idAt: 4, dataAt: 8, length: classicLength(3), special: remote };

const LAYOUTS: Partial<Record<number, Layout>> = {
  1: CLASSIC,
  2: { channelBytes: 2, dataAt: 4, length: () => 0, special: () => 'error' },
  73: { channelBytes: 2, idAt: 16, dataAt: 24, length: classicLength(10), special: () => 'error' },
  86: CLASSIC,
  100: {
    channelBytes: 2,
    idAt: 4,
    dataAt: 20,
    length: (body) => body.readUInt8(14),
    special: (body) => (body.readUInt8(13) & 1 ? 'fd' : remote(body)),
  },
  101: {
    channelBytes: 1,
    idAt: 4,
    dataAt: 40,
    length: (body) => body.readUInt8(2),
    special: (body) => (body.readUInt8(12) & 0x10 ? 'remote' : body.readUInt8(13) & 0x10 ? 'fd' : undefined),
  },
};

/** The header's time has no zone, and is taken as UTC. A file with none counts from zero. */
function startUsOf(header: Buffer): number {
  const field = (index: number): number => header.readUInt16LE(START_TIME_AT + 2 * index);
  if (field(0) < 1970 || field(0) > 2200) return 0;
  return 1000 * Date.UTC(field(0), field(1) - 1, field(3), field(4), field(5), field(6), field(7));
}

/** Reads the objects in the containers' contents, which are cut anywhere. */
class ObjectStream {
  private rest = Buffer.alloc(0);
  private lost = false;

  constructor(
    private readonly startUs: number,
    private readonly faults: Faults,
  ) {}

  /** After a gap, what was left over has no continuation. */
  interrupt(): void {
    this.rest = Buffer.alloc(0);
    this.lost = true;
  }

  push(contents: Buffer): LoggedFrame[] {
    const bytes = Buffer.concat([this.rest, contents]);
    const frames: LoggedFrame[] = [];
    let at = 0;
    while (at + OBJECT_PREFIX <= bytes.length) {
      const size = bytes.readUInt32LE(at + 8);
      if (bytes.readUInt32LE(at) !== MARK_NUMBER || size < OBJECT_PREFIX || size > MAX_OBJECT_BYTES) {
        const found = bytes.indexOf(MARK, at + 1, 'latin1');
        const next = found < 0 ? bytes.length - MARK.length + 1 : found;
        if (next - at > MAX_PADDING && !this.lost) this.faults.skip('an object is damaged');
        this.lost ||= found < 0;
        at = next;
        continue;
      }
      if (at + size > bytes.length) break;
      this.lost = false;
      this.read(bytes.subarray(at, at + size), frames);
      at += size;
    }
    this.rest = bytes.subarray(at);
    return frames;
  }

  private read(object: Buffer, frames: LoggedFrame[]): void {
    const layout = LAYOUTS[object.readUInt32LE(12)];
    if (!layout) return;
    const body = object.subarray(HEADER_BYTES[object.readUInt16LE(6)] ?? object.length);
    if (body.length < layout.dataAt)
      return this.faults.skip('a frame is cut short, or has an unknown header');

    const id = layout.idAt === undefined ? 0 : body.readUInt32LE(layout.idAt);
    const length = layout.length(body);
    const data = body.subarray(layout.dataAt, layout.dataAt + length);
    const extended = id >= 2 ** 11;
    const frame = checkedFrame(id % 2 ** 29, extended, data, layout.special(body));
    const ticks = uint64(object, 24);
    const elapsedUs = object.readUInt32LE(16) === IN_TENS_OF_MICROSECONDS ? 10 * ticks : ticks / 1000;
    const timeUs = this.startUs + Math.round(elapsedUs);
    if (!frame || (data.length < length && !frame.special)) this.faults.skip('a frame is damaged');
    else frames.push({ timeUs, channel: String(body.readUIntLE(0, layout.channelBytes)), frame });
  }
}

function contentsOf(object: Buffer): Buffer | undefined {
  if (object.readUInt32LE(12) !== CONTAINER) return object;
  if (object.length < CONTAINER_PREFIX) return undefined;
  const packed = object.subarray(CONTAINER_PREFIX);
  if (object.readUInt16LE(OBJECT_PREFIX) === STORED) return packed;
  try {
    // This flush mode gives what a cut container still holds.
    return inflateSync(packed, { maxOutputLength: MAX_CONTAINER_BYTES, finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return undefined;
  }
}

async function* frames(reader: ByteReader, faults: Faults): AsyncGenerator<LoggedFrame[]> {
  if (!(await reader.fill(FILE_HEADER_BYTES))) faults.refuse('its header is cut short');
  const objects = new ObjectStream(startUsOf(reader.held), faults);

  while ((await reader.seek(MARK)) && (await reader.fill(OBJECT_PREFIX))) {
    const size = reader.held.readUInt32LE(8);
    const plausible = size >= OBJECT_PREFIX && size <= MAX_CONTAINER_BYTES;
    if (plausible && !(await reader.fill(size))) faults.skip('a container is cut short');
    const contents = plausible ? contentsOf(reader.held.subarray(0, size)) : undefined;
    if (contents) yield objects.push(contents);
    else {
      faults.skip('a container is damaged');
      objects.interrupt();
    }
    // A wrong size must not hide the containers that follow, so only what zlib or the next mark vouches for is passed.
    const next = reader.held.indexOf(MARK, size, 'latin1');
    const sound = contents && size <= reader.held.length && next - size <= MAX_PADDING;
    const stored = contents && reader.held.length >= CONTAINER_PREFIX && !reader.held[OBJECT_PREFIX];
    reader.drop(sound || stored ? size : MARK.length);
  }
}

export const blf: BinaryFormat = { id: 'blf', title: 'Vector BLF log', magics: ['LOGG'], frames };
