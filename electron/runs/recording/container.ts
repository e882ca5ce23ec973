import {
  McapChunkBuilder,
  McapRecordBuilder,
  Opcode,
  type Channel,
  type Message,
  type Schema,
} from '@mcap/core';
import { encodeJson, WRITER_NAME } from './format';
import { CHUNK_PREFIX, OPEN_CHUNK, RECORD_PREFIX } from './records';

export interface ByteSink {
  append(bytes: Uint8Array): void;
  /** Replaces bytes that were appended. Without it, a chunk is held back until it is whole. */
  overwrite?(position: number, bytes: Uint8Array): void;
}

export interface ChannelDefinition {
  readonly topic: string;
  /** A JSON schema. A channel with none carries our packed messages. */
  readonly schema?: object;
}

const PACKED = 'x-crosscheck';

/** Some readers, such as PlotJuggler up to 3.16, refuse a whole file for one channel that has no schema. */
const PACKED_SCHEMA =
  'A zlib stream of a little-endian 32-bit length, a JSON head of that length, and a body.';

const CHUNK_SPAN_NS = 10_000_000_000n;
const CHUNK_BYTES = 1024 * 1024;

/**
 * Lays out an indexed MCAP file. The library's writer keeps a chunk in memory until it is full, so a power
 * cut would take it. Here records go out at each flush, behind a placeholder that later becomes their
 * chunk's prefix: the file is sound MCAP at every moment, and its index stays small.
 */
export class McapContainer {
  private readonly chunk = new McapChunkBuilder({ useMessageIndex: true });
  private readonly schemas: Schema[] = [];
  private readonly channels: Channel[] = [];
  private readonly chunkIndexes = new McapRecordBuilder();
  private readonly messageCounts = new Map<number, bigint>();
  private chunkCount = 0;
  private firstTime: bigint | undefined;
  private lastTime = 0n;
  private position = 0;
  /** Where the open chunk begins, and how many bytes of its records have gone out. */
  private placed: { readonly at: number; flushed: number } | undefined;

  constructor(private readonly sink: ByteSink) {
    this.emit((records) => {
      records.writeMagic();
      records.writeHeader({ profile: '', library: WRITER_NAME });
    });
  }

  /** Ids count up from 1. */
  addChannel({ topic, schema }: ChannelDefinition): number {
    const id = this.channels.length + 1;
    const name = `crosscheck.${topic.split('/').at(-1) ?? ''}`;
    const record = schema
      ? { id, name, encoding: 'jsonschema', data: encodeJson(schema) }
      : { id, name, encoding: PACKED, data: Buffer.from(PACKED_SCHEMA) };
    this.schemas.push(record);
    this.chunk.addSchema(record);
    const messageEncoding = schema ? 'json' : PACKED;
    const channel = { id, schemaId: id, topic, messageEncoding, metadata: new Map() };
    this.channels.push(channel);
    this.chunk.addChannel(channel);
    return id;
  }

  /** A message that comes late keeps its own time as its publish time, and is logged in order. */
  addMessage(channelId: number, time: bigint, data: Uint8Array): void {
    if (time > this.lastTime) this.lastTime = time;
    this.firstTime ??= time;
    const message: Message = { channelId, sequence: 0, logTime: this.lastTime, publishTime: time, data };
    this.chunk.addMessage(message);
    this.messageCounts.set(channelId, (this.messageCounts.get(channelId) ?? 0n) + 1n);
  }

  flush(): void {
    const { byteLength, messageStartTime, messageEndTime } = this.chunk;
    if (byteLength >= CHUNK_BYTES || messageEndTime - messageStartTime >= CHUNK_SPAN_NS) this.seal();
    else if (this.sink.overwrite) this.extend();
  }

  end(): void {
    this.seal();
    this.emit((records) => records.writeDataEnd({ dataSectionCrc: 0 }));
    const summaryStart = BigInt(this.position);
    this.emit((records) => {
      for (const schema of this.schemas) records.writeSchema(schema);
      for (const channel of this.channels) records.writeChannel(channel);
      records.writeStatistics({
        messageCount: [...this.messageCounts.values()].reduce((sum, count) => sum + count, 0n),
        schemaCount: this.schemas.length,
        channelCount: this.channels.length,
        attachmentCount: 0,
        metadataCount: 0,
        chunkCount: this.chunkCount,
        messageStartTime: this.firstTime ?? 0n,
        messageEndTime: this.lastTime,
        channelMessageCounts: this.messageCounts,
      });
    });
    this.append(this.chunkIndexes.buffer);
    this.emit((records) => {
      records.writeFooter({ summaryStart, summaryOffsetStart: 0n, summaryCrc: 0 });
      records.writeMagic();
    });
  }

  private extend(): void {
    if (!this.placed) {
      this.placed = { at: this.position, flushed: 0 };
      this.append(chunkPrefix(OPEN_CHUNK, 0));
    }
    if (this.placed.flushed === this.chunk.byteLength) return;
    this.append(this.chunk.buffer.slice(this.placed.flushed));
    this.placed.flushed = this.chunk.byteLength;
  }

  private seal(): void {
    const { byteLength, messageStartTime, messageEndTime, numMessages } = this.chunk;
    if (numMessages === 0) return;
    const at = this.placed?.at ?? this.position;
    const prefix = chunkPrefix(Opcode.CHUNK, byteLength, messageStartTime, messageEndTime);
    if (this.placed) {
      this.extend();
      this.sink.overwrite?.(at, prefix);
    } else {
      this.append(prefix);
      this.append(this.chunk.buffer);
    }

    const indexesAt = this.position;
    const messageIndexOffsets = new Map<number, bigint>();
    this.emit((records) => {
      for (const index of this.chunk.indices) {
        messageIndexOffsets.set(index.channelId, BigInt(indexesAt + records.length));
        records.writeMessageIndex(index);
      }
    });
    this.chunkIndexes.writeChunkIndex({
      messageStartTime,
      messageEndTime,
      chunkStartOffset: BigInt(at),
      chunkLength: BigInt(indexesAt - at),
      messageIndexOffsets,
      messageIndexLength: BigInt(this.position - indexesAt),
      compression: '',
      compressedSize: BigInt(byteLength),
      uncompressedSize: BigInt(byteLength),
    });
    this.chunkCount++;
    this.chunk.reset();
    this.placed = undefined;
  }

  private emit(write: (records: McapRecordBuilder) => void): void {
    const records = new McapRecordBuilder();
    write(records);
    this.append(records.buffer);
  }

  private append(bytes: Uint8Array): void {
    this.position += bytes.length;
    this.sink.append(bytes);
  }
}

function chunkPrefix(opcode: number, recordBytes: number, startTime = 0n, endTime = 0n): Buffer {
  const prefix = Buffer.alloc(CHUNK_PREFIX);
  let at = prefix.writeUInt8(opcode);
  at = prefix.writeBigUInt64LE(BigInt(CHUNK_PREFIX - RECORD_PREFIX + recordBytes), at);
  at = prefix.writeBigUInt64LE(startTime, at);
  at = prefix.writeBigUInt64LE(endTime, at);
  prefix.writeBigUInt64LE(BigInt(recordBytes), at);
  prefix.writeBigUInt64LE(BigInt(recordBytes), CHUNK_PREFIX - 8);
  return prefix;
}
