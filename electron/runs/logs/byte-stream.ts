import { open } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { InputError } from '#shared/errors';
import { causeOf } from '../../files/read-text';

/** How much of a file is looked at to tell its format. */
const HEAD_BYTES = 256 * 1024;

const CHUNK_BYTES = 64 * 1024;

/** How long a live pipe may take to fill the head, before what has come is judged. */
const PATIENCE_MS = 1000;

/** A stream of bytes whose beginning can be looked at before it is read. */
export class Lookahead {
  head = Buffer.alloc(0);
  ended = false;
  private readonly rest: AsyncIterator<Uint8Array>;
  private pending: Promise<IteratorResult<Uint8Array>> | undefined;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.rest = chunks[Symbol.asyncIterator]();
  }

  /** True when waiting would show no more. */
  get complete(): boolean {
    return this.ended || this.head.length >= HEAD_BYTES;
  }

  /** Waits for more bytes, then takes all that follow promptly. */
  async extend(): Promise<void> {
    const parts: Uint8Array[] = [this.head];
    let next: IteratorResult<Uint8Array> | undefined = await (this.pending ?? this.rest.next());
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, undefined)));
    try {
      for (let size = this.head.length; next;) {
        this.pending = undefined;
        this.ended = next.done === true;
        if (next.done) break;
        parts.push(next.value);
        size += next.value.length;
        if (size >= HEAD_BYTES) break;
        this.pending = this.rest.next();
        next = await Promise.race([this.pending, late]);
      }
    } finally {
      clearTimeout(timer);
    }
    this.head = Buffer.concat(parts);
  }

  /** Every byte, from the first. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    yield this.head;
    if (this.ended) return;
    for (let next = await (this.pending ?? this.rest.next()); !next.done; next = await this.rest.next())
      yield next.value;
  }

  startsWith(magic: string): boolean {
    return this.head.toString('latin1', 0, magic.length) === magic;
  }
}

export interface ByteStream {
  /** The file's name in messages. */
  readonly name: string;
  readonly chunks: AsyncIterable<Uint8Array>;
  progress(): number | undefined;
  close(): void;
}

export function fileError(verb: 'read' | 'write', path: string, error: unknown): InputError {
  const { code = '' } = error as NodeJS.ErrnoException;
  const cause = code.startsWith('Z_')
    ? 'its gzip data is damaged'
    : code === 'EISDIR'
      ? 'it is a folder, not a file'
      : causeOf(error);
  return error instanceof InputError ? error : new InputError(`cannot ${verb} ${path}: ${cause}`);
}

export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

export async function openByteStream(path: string): Promise<ByteStream> {
  if (isStandardInput(path)) return byteStreamOf('standard input', process.stdin);
  try {
    const file = await open(path);
    const { size } = await file.stat();
    return byteStreamOf(path, file.createReadStream({ highWaterMark: CHUNK_BYTES }), size);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function byteStreamOf(name: string, stream: Readable, size = 0): ByteStream {
  let bytesRead = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of explained(name, stream)) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  return {
    name,
    chunks: counted(),
    progress: () => (size > 0 ? Math.min(1, bytesRead / size) : undefined),
    close: () => void stream.destroy(),
  };
}

async function* explained(name: string, stream: Readable): AsyncGenerator<Uint8Array> {
  try {
    yield* stream as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw fileError('read', name, error);
  }
}

/** The source's bytes, with gzip undone and the head filled. */
export async function unpack({ name, chunks }: ByteStream): Promise<Lookahead> {
  const packed = new Lookahead(chunks);
  while (!packed.complete && packed.head.length < 3) await packed.extend();
  if (!packed.startsWith('\x1f\x8b\x08')) return packed;

  const { constants, createGunzip } = await import('node:zlib');
  // This flush mode gives all that a cut file still holds, where the default would throw some of it away.
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES, finishFlush: constants.Z_SYNC_FLUSH });
  // A failure reaches the reader through the stream itself.
  pipeline(packed.chunks(), gunzip, () => undefined);
  const unpacked = new Lookahead(explained(name, gunzip));
  await unpacked.extend();
  return unpacked;
}
