import type { LoggedFrame } from '../formats/format';
import { checkedFrame, CLASSIC_BYTES, FD_BYTES, type BinaryFormat, type Faults } from './format';
import { describe, type Description, type Group } from './mf4-blocks';
import type { ByteReader } from './reader';

const FD_LENGTHS = [12, 16, 20, 24, 32, 48, 64];
const LENGTH_BYTES = 4;
const MAX_RECORD_BYTES = 1024;

/** Records have no mark or checksum, so after damage this many must follow soundly on each other. */
const CONVINCING_RECORDS = 8;
const LOOKAHEAD_BYTES = CONVINCING_RECORDS * (MAX_RECORD_BYTES + 8);
const MAX_STEP_US = 600e6;

interface Located {
  readonly group: Group;
  readonly record: Buffer;
  readonly end: number;
}

/** Reads the records of the one data block, in which every group's are interleaved. */
class RecordStream {
  private lost = false;
  private lastUs: number | undefined;
  /** A frame whose bytes are in the next record, which is of the group at `address`. */
  private waiting: (Located & { address: number }) | undefined;

  constructor(
    private readonly description: Description,
    private readonly faults: Faults,
  ) {}

  /** Reads the records that begin before `limit`, and gives the place after them. */
  read(bytes: Buffer, limit: number, frames: LoggedFrame[]): number {
    let at = 0;
    while (at < limit) {
      const found = this.lost && !this.isConvincing(bytes, at) ? undefined : this.locate(bytes, at);
      const sound = found !== undefined && this.take(found, frames);
      if (!sound && !this.lost) this.faults.skip('a record is damaged or cut short');
      if (!sound) this.waiting = undefined;
      this.lost = !sound;
      at = sound ? found.end : at + 1;
    }
    return at;
  }

  private locate(bytes: Buffer, at: number): Located | undefined {
    const { idBytes, groups } = this.description;
    let start = at + idBytes;
    if (start >= bytes.length) return undefined;
    const group = idBytes > 0 ? groups.get(bytes.readUIntLE(at, idBytes)) : [...groups.values()][0];
    if (!group) return undefined;
    if (group.recordBytes === undefined && (start += LENGTH_BYTES) > bytes.length) return undefined;
    const length = group.recordBytes ?? bytes.readUInt32LE(start - LENGTH_BYTES);
    const end = start + length;
    if (length > MAX_RECORD_BYTES || end > bytes.length || end === at) return undefined;
    return { group, record: bytes.subarray(start, end), end };
  }

  private timeOf({ group, record }: Located): number | undefined {
    const seconds = group.fields.get('time')?.read(record);
    return seconds === undefined ? undefined : Math.round(seconds * 1e6);
  }

  private isConvincing(bytes: Buffer, from: number): boolean {
    let lastUs = this.lastUs;
    for (let count = 0, at = from; count < CONVINCING_RECORDS && at < bytes.length; count++) {
      const found = this.locate(bytes, at);
      if (!found) return false;
      const timeUs = this.timeOf(found);
      if (timeUs === undefined ? count === 0 : !(Math.abs(timeUs - (lastUs ?? timeUs)) < MAX_STEP_US))
        return false;
      lastUs = timeUs ?? lastUs;
      at = found.end;
    }
    return true;
  }

  private take(found: Located, frames: LoggedFrame[]): boolean {
    const { waiting } = this;
    const { group, record } = found;
    this.waiting = undefined;
    if (waiting) return waiting.address === group.address && this.add(waiting, record, frames);
    if (!group.event) return true;
    const payload = group.fields.get('DataBytes');
    if (payload?.heldBy === undefined)
      return this.add(
        found,
        record.subarray(payload?.at, (payload?.at ?? 0) + (payload?.bytes ?? 0)),
        frames,
      );
    this.waiting = { ...found, address: payload.heldBy };
    return true;
  }

  private add(found: Located, payload: Buffer, frames: LoggedFrame[]): boolean {
    const { group, record } = found;
    const value = (name: string): number => group.fields.get(name)?.read(record) ?? 0;
    const isFd = value('EDL') === 1;
    const dlc = value('DLC');
    const length =
      isFd && dlc > CLASSIC_BYTES ? (FD_LENGTHS[dlc - 9] ?? FD_BYTES) : Math.min(dlc, CLASSIC_BYTES);
    const kind = group.event === 'CAN_RemoteFrame' ? 'remote' : isFd ? 'fd' : undefined;
    const special = group.event === 'CAN_ErrorFrame' ? 'error' : kind;
    // Some writers keep the mark of an extended identifier in its top bit.
    const id = value('ID');
    const extended = value('IDE') === 1 || id >= 2 ** 31;
    const frame = checkedFrame(id % 2 ** 31, extended, payload.subarray(0, length), special);
    const elapsedUs = this.timeOf(found) ?? NaN;
    if (!frame || !(elapsedUs >= 0 && Number.isSafeInteger(elapsedUs))) return false;
    if (payload.length < length && (special ?? 'fd') === 'fd') return false;
    this.lastUs = elapsedUs;
    frames.push({
      timeUs: this.description.startUs + elapsedUs,
      channel: String(value('BusChannel')),
      frame,
    });
    return true;
  }
}

async function* frames(reader: ByteReader, faults: Faults): AsyncGenerator<LoggedFrame[]> {
  await reader.fill(16);
  if (reader.held.toString('latin1', 8, 9) !== '4') faults.refuse('only version 4 of MDF can be read');
  const description = await describe(reader, faults);
  if (![...description.groups.values()].some(({ event }) => event))
    faults.refuse('it holds decoded values, and no CAN frames');
  const records = new RecordStream(description, faults);
  const dataEnd = description.dataAt + description.dataBytes;
  reader.drop(description.dataAt);

  for (let more = true; more;) {
    more = (await reader.fill(2 * LOOKAHEAD_BYTES)) && reader.position + reader.held.length < dataEnd;
    const bytes = reader.held.subarray(0, Math.max(0, dataEnd - reader.position));
    const found: LoggedFrame[] = [];
    reader.drop(records.read(bytes, bytes.length - (more ? LOOKAHEAD_BYTES : 0), found));
    yield found;
  }
}

export const mf4: BinaryFormat = { id: 'mf4', title: 'MF4 log', magics: ['MDF ', 'UnFinMF '], frames };
