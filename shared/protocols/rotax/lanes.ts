export const LANES = ['a', 'b'] as const;
export type Lane = (typeof LANES)[number];

export const ENGINES = [1, 2] as const;
export type EngineNumber = (typeof ENGINES)[number];

export const OTHER_LANE = { a: 'b', b: 'a' } as const;
export const LANE_LETTER = { a: 'A', b: 'B' } as const;

/** As the ECU leaves the factory. A dealer's tool can change them. */
export const DEFAULT_NODE = { a: 1, b: 2 } as const;

/** One lane of one engine's ECU. */
export interface Sender {
  readonly engine: EngineNumber;
  readonly lane: Lane;
}

export function laneSignal({ engine, lane }: Sender, name: string): string {
  return `rotax${engine}.${lane}.${name}`;
}
