import { InputError } from '#shared/errors';
import { blf } from './binary/blf';
import type { BinaryFormat, Faults } from './binary/format';
import { mf4 } from './binary/mf4';
import { ByteReader } from './binary/reader';
import type { Lookahead } from './byte-stream';
import type { LoggedFrame } from './formats/format';
import { MAX_CHANNELS, MAX_EXAMPLES, nothingSkipped } from './log';

export const BINARY_FORMATS: readonly BinaryFormat[] = [blf, mf4];

export function findBinaryFormat(bytes: Lookahead): BinaryFormat | undefined {
  return BINARY_FORMATS.find(({ magics }) => magics.some((magic) => bytes.startsWith(magic)));
}

/** Reads the frames of a binary log, and accounts for what was damaged. */
export class BinaryLog {
  readonly skipped = nothingSkipped();
  private readonly channels = new Set<string>();

  constructor(
    private readonly name: string,
    readonly format: BinaryFormat,
  ) {}

  async *frames(bytes: Pick<Lookahead, 'chunks'>): AsyncGenerator<LoggedFrame[]> {
    const reader = new ByteReader(bytes.chunks());
    const faults: Faults = {
      skip: (cause) => {
        if (this.skipped.damagedLines++ < MAX_EXAMPLES)
          this.skipped.examples.push(`after byte ${reader.position}: ${cause}`);
      },
      refuse: (cause) => {
        throw new InputError(`${this.name}: ${cause}`);
      },
    };
    const isSound = ({ timeUs, channel }: LoggedFrame): boolean => {
      if (this.channels.size < MAX_CHANNELS) this.channels.add(channel);
      if (Number.isSafeInteger(timeUs) && this.channels.has(channel)) return true;
      faults.skip("a frame's time or channel is out of range");
      return false;
    };
    for await (const found of this.format.frames(reader, faults)) {
      const frames = found.filter(isSound);
      if (frames.length > 0) yield frames;
    }
  }
}
