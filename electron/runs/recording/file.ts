import { fstatSync, readSync } from 'node:fs';
import { MCAP_MAGIC } from '@mcap/core';
import { InputError } from '#shared/errors';
import { CHANNEL, MAX_RECORD_BYTES } from './format';
import { decodeInputs } from './inputs';
import { readOpening, type Opening } from './opening';
import {
  CHUNK_PREFIX,
  findInputs,
  hasOurSignature,
  LOG_TIME_AT,
  LogClock,
  MESSAGE_PREFIX,
  messageChannel,
  parsePrefix,
  readUint64,
  RECORD_PREFIX,
  SIGNATURE_BYTES,
  startsAsMcap,
  unlessDamaged,
  type RecordPrefix,
} from './records';

const WINDOW_BYTES = 16 * 1024;
/** A message index holds a channel and a length, then a time and an offset for each message. */
const INDEX_ENTRIES_AT = RECORD_PREFIX + 2 + 4;
const INDEX_ENTRY_BYTES = 8 + 8;

function isOurRecording(fd: number): boolean {
  const head = Buffer.alloc(SIGNATURE_BYTES);
  return fstatSync(fd).isFile() && readSync(fd, head, 0, head.length, 0) > 0 && hasOurSignature(head);
}

/** The messages of one channel, in the order of the file, which is also that of their times. */
export class Track {
  private readonly times: number[] = [];
  private readonly offsets: number[] = [];

  constructor(private readonly recordAt: (offset: number) => Buffer | undefined) {}

  get length(): number {
    return this.times.length;
  }

  add(t: number, offset: number): void {
    this.times.push(t);
    this.offsets.push(offset);
  }

  /** The number of messages logged before `t`, which is the index of the first at or after it. */
  indexAt(t: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.times[middle] ?? Infinity) < t) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** `undefined` for a message that is damaged, or is not there. */
  read<Value>(index: number, decode: (data: Buffer) => Value): Value | undefined {
    const offset = this.offsets[index];
    const record = offset === undefined ? undefined : this.recordAt(offset);
    return record && unlessDamaged(decode, record);
  }
}

/**
 * A recording open for random access. It hops from chunk to chunk by the index that follows each, and needs
 * no summary at the end, so a file that was cut short or is still growing opens as quickly as any other.
 * Its reads block, so it belongs on a thread of its own.
 */
export class RecordingFile {
  readonly opening: Opening;
  end: number;
  private readonly tracks = new Map<number, Track>();
  private readonly clock: LogClock;
  private next = MCAP_MAGIC.length;
  private size = 0;
  private window: Buffer = Buffer.alloc(0);
  private windowAt = 0;

  constructor(
    private readonly fd: number,
    name: string,
  ) {
    if (!isOurRecording(fd)) throw new InputError(`${name}: this is not a Crosscheck recording`);
    this.size = fstatSync(fd).size;
    const first = this.firstMessage();
    const opening = first && readOpening(first, name);
    if (!opening) throw new InputError(`${name}: its first record is damaged or cut short`);
    this.opening = opening;
    this.end = this.start;
    this.clock = new LogClock(this.opening.header.startEpochMs);
    for (const id of Object.values(CHANNEL)) this.tracks.set(id, new Track((at) => this.recordAt(at)));
    this.refresh();
  }

  /** Whether it was closed, and so has its summary. */
  get finished(): boolean {
    return startsAsMcap(this.bytesAt(this.size - MCAP_MAGIC.length, MCAP_MAGIC.length) ?? new Uint8Array());
  }

  get start(): number {
    return this.opening.start.t;
  }

  /** Whether damage hides a later part of the run, which only reading from front to back can find. */
  get broken(): boolean {
    const rest = this.bytesAt(this.next, Math.min(Math.max(0, this.size - this.next), MAX_RECORD_BYTES));
    return rest !== undefined && findInputs(rest.subarray(1)) >= 0;
  }

  track(name: keyof typeof CHANNEL): Track {
    return this.tracks.get(CHANNEL[name]) ?? new Track(() => undefined);
  }

  /** Takes in what has been written since it was last called. */
  refresh(): void {
    this.size = fstatSync(this.fd).size;
    this.window = Buffer.alloc(0);
    const inputs = this.track('inputs');
    const known = inputs.length;
    this.takeRecords();
    // A log time has no checksum, and one wrong bit in it could make the run last for years.
    let until: number | undefined;
    for (let index = inputs.length - 1; index >= known && until === undefined; index--)
      until = inputs.read(index, decodeInputs)?.until;
    this.end = Math.max(this.end, until ?? 0);
  }

  private takeRecords(): void {
    for (let prefix; (prefix = this.prefixAt(this.next));) {
      const end = this.next + prefix.length;
      if (prefix.kind === 'end' || prefix.kind === 'damage') return;
      if (prefix.kind === 'chunk') {
        this.next = this.takeIndexes(this.next + CHUNK_PREFIX, end) ?? this.next + CHUNK_PREFIX;
      } else {
        if (end > this.size) return;
        if (prefix.kind === 'message') this.takeMessage(this.next);
        this.next = end;
      }
    }
  }

  private takeMessage(offset: number): void {
    const prefix = this.bytesAt(offset, MESSAGE_PREFIX);
    if (prefix) this.tracks.get(messageChannel(prefix))?.add(this.clock.read(prefix, LOG_TIME_AT), offset);
  }

  /** Gives the place after a chunk's indexes, or takes none of them if they may not all be there. */
  private takeIndexes(recordsAt: number, chunkEnd: number): number | undefined {
    const indexes: Buffer[] = [];
    let at = chunkEnd;
    for (let index; this.prefixAt(at)?.kind === 'messageIndex' && (index = this.recordAt(at));) {
      indexes.push(index);
      at += index.length;
    }
    const following = this.prefixAt(at)?.kind ?? 'damage';
    if (indexes.length === 0 || following === 'damage' || following === 'messageIndex') return undefined;

    for (const index of indexes) {
      const track = this.tracks.get(messageChannel(index));
      if (!track) continue;
      for (
        let entry = INDEX_ENTRIES_AT;
        entry + INDEX_ENTRY_BYTES <= index.length;
        entry += INDEX_ENTRY_BYTES
      ) {
        track.add(this.clock.read(index, entry), recordsAt + readUint64(index, entry + 8));
      }
    }
    return at;
  }

  private firstMessage(): Buffer | undefined {
    for (let at = MCAP_MAGIC.length, prefix; (prefix = this.prefixAt(at));) {
      if (prefix.kind === 'message') return this.recordAt(at);
      if (prefix.kind === 'damage' || prefix.kind === 'end') break;
      at += prefix.kind === 'chunk' ? CHUNK_PREFIX : prefix.length;
    }
    return undefined;
  }

  private prefixAt(offset: number): RecordPrefix | undefined {
    const bytes = this.bytesAt(offset, RECORD_PREFIX);
    return bytes && parsePrefix(bytes);
  }

  private recordAt(offset: number): Buffer | undefined {
    const prefix = this.prefixAt(offset);
    return prefix && prefix.kind !== 'damage' ? this.bytesAt(offset, prefix.length) : undefined;
  }

  private bytesAt(offset: number, length: number): Buffer | undefined {
    if (offset + length > this.size) return undefined;
    if (offset < this.windowAt || offset + length > this.windowAt + this.window.length) {
      const window = Buffer.allocUnsafe(Math.max(length, WINDOW_BYTES));
      this.window = window.subarray(0, readSync(this.fd, window, 0, window.length, offset));
      this.windowAt = offset;
    }
    const bytes = this.window.subarray(offset - this.windowAt, offset - this.windowAt + length);
    return bytes.length === length ? bytes : undefined;
  }
}
