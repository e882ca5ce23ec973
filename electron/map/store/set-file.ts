// A set is one file that never changes: its parts, a JSON header that says where they are, and a trailer.
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { DataSet } from '#shared/map/data-set';

export const SET_SUFFIX = '.set';
export const DRAFT_SUFFIX = '.draft';

const FORMAT_VERSION = 1;
/** The header's length and the version, as little-endian 32-bit numbers, and then the mark. */
const TRAILER_BYTES = 16;
const MARK = 'XCHKMAP\n';

export type Span = readonly [offset: number, length: number];

interface Header {
  readonly set: DataSet;
  readonly parts: Readonly<Record<string, Span>>;
}

const BUFFERED_BYTES = 1024 * 1024;

/** A set that is being written. Nothing reads it until it is published. */
export class Draft {
  private readonly path: string;
  private file: number | undefined;
  private readonly parts: Record<string, Span> = {};
  private waiting: Uint8Array[] = [];
  private written = 0;
  private size = 0;

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true });
    this.path = join(folder, randomUUID());
    this.file = openSync(this.path + DRAFT_SUFFIX, 'wx');
  }

  append(bytes: Uint8Array): Span {
    this.waiting.push(bytes);
    this.size += bytes.length;
    if (this.size - this.written > BUFFERED_BYTES) this.flush();
    return [this.size - bytes.length, bytes.length];
  }

  addPart(name: string, bytes: Uint8Array): void {
    this.parts[name] = this.append(bytes);
  }

  finish(set: DataSet): void {
    const [, length] = this.append(Buffer.from(JSON.stringify({ set, parts: this.parts } satisfies Header)));
    const trailer = Buffer.alloc(TRAILER_BYTES);
    trailer.write(MARK, trailer.writeUInt32LE(FORMAT_VERSION, trailer.writeUInt32LE(length)));
    this.append(trailer);
    this.flush();
    if (this.file !== undefined) fsyncSync(this.file);
    this.close();
  }

  publish(): void {
    renameSync(this.path + DRAFT_SUFFIX, this.path + SET_SUFFIX);
  }

  /** Does nothing to one that has been published. */
  discard(): void {
    this.close();
    rmSync(this.path + DRAFT_SUFFIX, { force: true });
  }

  private flush(): void {
    if (this.file !== undefined) writeFileSync(this.file, Buffer.concat(this.waiting));
    this.waiting = [];
    this.written = this.size;
  }

  private close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

/** In memory of its own, so that any typed array can be laid over it. */
export function readSpan(file: number, [offset, length]: Span): Buffer<ArrayBuffer> {
  const bytes = Buffer.allocUnsafeSlow(length);
  if (readSync(file, bytes, 0, length, offset) < length) throw new Error('it is cut short');
  return bytes;
}

/** Holds its file open from the first read of data until `close`. */
export class SetFile {
  readonly set: DataSet;
  private readonly parts: Header['parts'];
  private file: number | undefined;

  constructor(readonly path: string) {
    try {
      const end = fstatSync(this.opened()).size - TRAILER_BYTES;
      const trailer = this.read([Math.max(0, end), TRAILER_BYTES]);
      const length = trailer.readUInt32LE(0);
      if (trailer.toString('latin1', 8) !== MARK || length > end) throw new Error('it is damaged');
      if (trailer.readUInt32LE(4) !== FORMAT_VERSION) throw new Error('a newer Crosscheck wrote it');
      ({ set: this.set, parts: this.parts } = JSON.parse(
        this.read([end - length, length]).toString(),
      ) as Header);
    } finally {
      this.close();
    }
  }

  read(span: Span): Buffer<ArrayBuffer> {
    return readSpan(this.opened(), span);
  }

  part(name: string): Buffer<ArrayBuffer> {
    const span = this.parts[name];
    if (!span) throw new Error(`${this.set.name} is damaged: add it again`);
    return this.read(span);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private opened(): number {
    return (this.file ??= openSync(this.path, 'r'));
  }
}
