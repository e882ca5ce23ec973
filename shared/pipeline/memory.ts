import type { z } from 'zod';

type Shelf = Record<string, object>;

/** What outlives a run. It comes from a file, so nothing in it is trusted until a schema has passed it. */
export interface Saved {
  readonly durable: Shelf;
  readonly settings: Shelf;
}

/** All the state that decoders and monitors keep. */
export interface Memory extends Saved {
  readonly state: Shelf;
}

export function recall<State extends object>(shelf: Shelf, key: string, initial: State): State {
  return (shelf[key] ??= initial) as State;
}

export function recallChecked<State extends object>(
  shelf: Shelf,
  key: string,
  schema: z.ZodType<State>,
  initial: State,
): State {
  const state = schema.safeParse(shelf[key]).data ?? initial;
  shelf[key] = state;
  return state;
}

/** A deep copy of plain JSON data. */
export function copyOf<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}
