import { uint64, type Faults } from './format';
import type { ByteReader } from './reader';

const BLOCK_PREFIX = 24;

/** A logger's descriptions come before its data, and are all that is held. The largest seen take 107 kB. */
const MAX_DESCRIPTION_BYTES = 8 * 1024 * 1024;
const MAX_BLOCKS = 100_000;
const HEADER_AT = 64;
const NOT_A_LOGGERS = 'only MF4 as a CANedge writes it can be read; save it as BLF, ASC or a candump log';

const CHANNEL = { variableLength: 1, time: 2, virtual: 6 };
const FLOAT = 4;
const LINEAR = 1;
const VARIABLE_LENGTH_GROUP = 1;

interface Block {
  readonly id: string;
  readonly links: readonly number[];
  readonly body: Buffer;
}

export interface Field {
  /** Where its bytes lie in a record. */
  readonly at: number;
  readonly bytes: number;
  /** The address of the group that holds its values, if they are not in the record. */
  readonly heldBy: number | undefined;
  read(record: Buffer): number;
}

export interface Group {
  readonly address: number;
  /** `undefined` where each record states its own length. */
  readonly recordBytes: number | undefined;
  /** As in `CAN_DataFrame`. */
  readonly event: string | undefined;
  /** By the last part of the name. The time is under `time`. */
  readonly fields: ReadonlyMap<string, Field>;
}

export interface Description {
  readonly startUs: number;
  readonly idBytes: number;
  readonly groups: ReadonlyMap<number, Group>;
  readonly dataAt: number;
  /** Infinite in a file that was never finalised, whose data runs to its end. */
  readonly dataBytes: number;
}

function numberReader(body: Buffer): Field['read'] {
  const [shift, at, bits] = [body.readUInt8(3), body.readUInt32LE(4), body.readUInt32LE(8)];
  if (body.readUInt8(0) === CHANNEL.virtual) return () => 0;
  if (body.readUInt8(2) === FLOAT && bits === 64) return (record) => record.readDoubleLE(at);
  if (body.readUInt8(2) === FLOAT && bits === 32) return (record) => record.readFloatLE(at);
  const count = Math.ceil((shift + bits) / 8);
  if (count > 8) return () => NaN;
  return (record) => {
    let value = 0;
    for (let index = count - 1; index >= 0; index--) value = value * 256 + (record[at + index] ?? 0);
    return Math.floor(value / 2 ** shift) % 2 ** bits;
  };
}

/** Follows the links between blocks, since loggers differ in where they put each field. */
class Describer {
  private blocksRead = 0;

  constructor(
    private readonly reader: ByteReader,
    private readonly faults: Faults,
  ) {}

  async describe(): Promise<Description> {
    const header = await this.block(HEADER_AT, '##HD', 8);
    const { links, body } = await this.block(header.links[0], '##DG', 1);
    const [nextGroup, firstGroup, dataAt = 0] = links;
    const idBytes = body.readUInt8(0);
    const data = await this.prefix(dataAt);
    if (nextGroup || data.id !== '##DT' || idBytes > 4) this.faults.refuse(NOT_A_LOGGERS);

    const groups = new Map<number, Group>();
    for (let address = firstGroup; address;) {
      const block = await this.block(address, '##CG', 32);
      groups.set(uint64(block.body, 0), await this.group(address, block));
      address = block.links[0];
    }
    const finalised = this.reader.held.toString('latin1', 0, 3) === 'MDF';
    return {
      startUs: Number(header.body.readBigUInt64LE(0) / 1000n),
      idBytes,
      groups,
      dataAt: dataAt + BLOCK_PREFIX,
      dataBytes: finalised ? data.length - BLOCK_PREFIX : Infinity,
    };
  }

  private async group(address: number, { links, body }: Block): Promise<Group> {
    const fields = new Map<string, Field>();
    if (body.readUInt16LE(16) & VARIABLE_LENGTH_GROUP)
      return { address, recordBytes: undefined, event: undefined, fields };
    const recordBytes = body.readUInt32LE(24) + body.readUInt32LE(28);
    let event: string | undefined;
    const waiting = [links[1]];
    while (waiting.length > 0) {
      const at = waiting.pop();
      if (!at) continue;
      const channel = await this.block(at, '##CN', 12);
      const [next, parts, nameAt] = channel.links;
      waiting.push(next, parts);
      const [name = ''] = (await this.block(nameAt, '##TX', 0)).body.toString('latin1').split('\0', 1);
      event ??= /^CAN_(Data|Remote|Error)Frame/.exec(name)?.[0];
      const field = await this.field(channel);
      if (field.at + field.bytes > recordBytes) this.faults.refuse('a channel lies outside its record');
      const isTime = channel.body.readUInt8(0) === CHANNEL.time;
      fields.set(isTime ? 'time' : name.slice(name.lastIndexOf('.') + 1), field);
    }
    return { address, recordBytes, event, fields };
  }

  private async field({ links, body }: Block): Promise<Field> {
    const raw = numberReader(body);
    const conversion = links[4] ? (await this.block(links[4], '##CC', 24)).body : undefined;
    const isLinear = conversion?.readUInt8(0) === LINEAR && conversion.length >= 40;
    const [offset, factor] = isLinear ? [conversion.readDoubleLE(24), conversion.readDoubleLE(32)] : [0, 1];
    return {
      at: body.readUInt32LE(4),
      bytes: Math.ceil(body.readUInt32LE(8) / 8),
      heldBy: body.readUInt8(0) === CHANNEL.variableLength ? links[5] : undefined,
      read: (record) => raw(record) * factor + offset,
    };
  }

  private async hold(end: number): Promise<Buffer> {
    if (end > MAX_DESCRIPTION_BYTES) this.faults.refuse(NOT_A_LOGGERS);
    if (!(await this.reader.fill(end))) this.faults.refuse('its description is damaged or cut short');
    return this.reader.held;
  }

  private async prefix(at: number): Promise<{ id: string; length: number; linkCount: number }> {
    if (++this.blocksRead > MAX_BLOCKS) this.faults.refuse('its blocks lead round in a circle');
    const bytes = await this.hold(at + BLOCK_PREFIX);
    const id = bytes.toString('latin1', at, at + 4);
    return { id, length: uint64(bytes, at + 8), linkCount: uint64(bytes, at + 16) };
  }

  private async block(address: number | undefined, wanted: string, bodyBytes: number): Promise<Block> {
    const at = address ?? 0;
    const { id, length, linkCount } = await this.prefix(at);
    const bodyAt = BLOCK_PREFIX + 8 * linkCount;
    if (id !== wanted || bodyAt + bodyBytes > length)
      this.faults.refuse(`there is no sound ${wanted.slice(2)} block at byte ${at}; ${NOT_A_LOGGERS}`);
    const bytes = (await this.hold(at + length)).subarray(at, at + length);
    const links = Array.from({ length: Math.min(linkCount, 8) }, (_, n) =>
      uint64(bytes, BLOCK_PREFIX + 8 * n),
    );
    return { id, links, body: bytes.subarray(bodyAt) };
  }
}

/** Leaves the reader at the start of the file, holding all that was needed. */
export function describe(reader: ByteReader, faults: Faults): Promise<Description> {
  return new Describer(reader, faults).describe();
}
