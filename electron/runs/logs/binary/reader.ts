/** Reads a stream from front to back, holding no more of it than was asked for and one chunk. */
export class ByteReader {
  /** What has been fetched and not yet dropped. */
  held = Buffer.alloc(0);
  /** The place of `held` in the stream. */
  position = 0;

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  /** False if the stream ends before this many bytes are held. */
  async fill(length: number): Promise<boolean> {
    const parts: Uint8Array[] = [this.held];
    for (let size = this.held.length; size < length;) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      size += next.value.length;
    }
    if (parts.length > 1) this.held = Buffer.concat(parts);
    return this.held.length >= length;
  }

  /** Drops bytes that are held. */
  drop(length: number): void {
    this.position += Math.min(length, this.held.length);
    this.held = this.held.subarray(length);
  }

  /** Drops bytes up to the next place where `mark` stands. False if there is none. */
  async seek(mark: string): Promise<boolean> {
    while (await this.fill(mark.length)) {
      const at = this.held.indexOf(mark, 0, 'latin1');
      this.drop(at >= 0 ? at : this.held.length - mark.length + 1);
      if (at >= 0) return true;
    }
    return false;
  }
}
