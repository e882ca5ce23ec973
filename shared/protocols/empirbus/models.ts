export const MAX_INSTANCE = 49;

export const DATA_MODELS = [1, 2, 3, 4, 5] as const;
export type DataModel = (typeof DATA_MODELS)[number];
export const DEFAULT_MODEL: DataModel = 1;

/** The bits of a model 5 channel. */
export const CHANNEL = { on: 1, fuseTripped: 2, undercurrent: 4 } as const;

export interface Field {
  /** As in the configuration and the signal's name: `byte1`, `word2`, `bit8`, `channel10`. */
  readonly name: string;
  readonly kind: 'byte' | 'word' | 'bit' | 'channel';
  /** Its lowest bit, counted through the frame's little-endian data. */
  readonly position: number;
  readonly width: number;
  readonly min: number;
  readonly max: number;
}

const WIDTHS = { byte: 8, word: 16, bit: 1, channel: 4 } as const;

function run(kind: Field['kind'], count: number, firstByte: number, sign?: 'signed'): Field[] {
  const width = WIDTHS[kind];
  const min = sign ? -(2 ** (width - 1)) : 0;
  return Array.from({ length: count }, (_, index) => ({
    name: `${kind}${index + 1}`,
    kind,
    position: 8 * firstByte + index * width,
    width,
    min,
    max: min + 2 ** width - 1,
  }));
}

const BITS = run('bit', 8, 7);

export const MODEL_FIELDS: Readonly<Record<DataModel, readonly Field[]>> = {
  1: [...run('byte', 4, 3), ...BITS],
  2: [...run('word', 2, 3), ...BITS],
  3: [...run('byte', 4, 3, 'signed'), ...BITS],
  4: [...run('word', 2, 3, 'signed'), ...BITS],
  5: run('channel', 10, 3),
};

export const FIELD_NAMES = [
  ...new Set(Object.values(MODEL_FIELDS).flatMap((fields) => fields.map(({ name }) => name))),
];

export function findField(model: DataModel, name: string): Field | undefined {
  return MODEL_FIELDS[model].find((field) => field.name === name);
}

/** True for a field that is on or off, and false for one that holds a number. */
export function isSwitched({ kind }: Field): boolean {
  return kind === 'bit' || kind === 'channel';
}

export function readField({ position, width, max }: Field, data: Uint8Array): number {
  const byte = position >> 3;
  const raw = (((data[byte] ?? 0) | ((data[byte + 1] ?? 0) << 8)) >> (position & 7)) & (2 ** width - 1);
  return raw > max ? raw - 2 ** width : raw;
}

export function describeChannel(status: number): string {
  const words = [status & CHANNEL.on ? 'on' : 'off'];
  if (status & CHANNEL.fuseTripped) words.push('fuse tripped');
  if (status & CHANNEL.undercurrent) words.push('undercurrent');
  if (status & 8) words.push('reserved bit 3');
  return words.join(', ');
}
