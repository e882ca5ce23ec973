import type { Quantity } from './units';

export interface SignalDefinition {
  /** A `#` here stands for the number at the last `#` of the name, as in `EGT #`. */
  readonly label: string;
  readonly quantity: Quantity;
  /** For a `number` whose unit is free text, as from a DBC file. It is shown and exported as it is, never converted. */
  readonly unit?: { readonly symbol: string; readonly step?: number };
  /** Names a state from its number alone, for a trend, which keeps no text. */
  readonly stateName?: (value: number) => string | undefined;
  /** How long a device's reading stays true. A resolved signal has none: it lives as long as its source. */
  readonly lifetimeMs?: number;
}

/** For states that are numbered from 0. */
export function named(...names: readonly string[]): (value: number) => string | undefined {
  return (value) => names[value];
}

/** Definitions by name. A `#` that ends a segment stands for any number: `jetcat#.rpm`, `kanardia.egt#`. */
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
