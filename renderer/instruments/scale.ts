export type BandLevel = 'normal' | 'caution' | 'warning';

export interface Band {
  readonly from: number;
  readonly to: number;
  readonly level: BandLevel;
}

/** In the signal's held unit. A band that reaches an end of the scale also covers what lies beyond it. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly bands?: readonly Band[];
}

/** Where a value lies, from 0 to 1. A needle parks at the ends. */
export function fractionOf(value: number, { min, max }: Scale): number {
  return Math.min(1, Math.max(0, (value - min) / (max - min)));
}

/** The mildest band that holds the value, so that being exactly on a limit is within it. */
export function levelOf(value: number, { min, max, bands = [] }: Scale): BandLevel {
  const levels = bands
    .filter(({ from, to }) => (value >= from || from <= min) && (value <= to || to >= max))
    .map(({ level }) => level);
  return (['normal', 'caution', 'warning'] as const).find((level) => levels.includes(level)) ?? 'normal';
}
