import type { Quantity } from './units';

export interface SignalDefinition {
  /** A `#` here stands for the last number in the signal's name, as in `EGT #`. */
  readonly label: string;
  readonly quantity: Quantity;
  /** How long a device's reading stays true. A resolved signal has none: it lives as long as its source. */
  readonly lifetimeMs?: number;
}

/** Definitions by name. A `#` in a name stands for any number: `jetcat#.rpm`, `kanardia.egt#`. */
export type SignalTable = Readonly<Record<string, SignalDefinition>>;

/** Lifetimes by send rate. Each allows a few lost frames, and leaves time to redraw within the next round figure. */
export const LIFETIME = {
  attitude: 300,
  tenHertz: 800,
  oneHertz: 3000,
  onceAMinute: 150_000,
  /** For what is sent once, such as a serial number. Finite, so that it survives JSON. */
  forever: 1e15,
} as const;
