/** A number that grew, by its place in some plain data. */
export interface Drift {
  readonly path: readonly string[];
  readonly by: number;
}

type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null;

/** How two states differ, or `undefined` unless they differ only in whole numbers, which multiply exactly. */
export function driftBetween(
  before: unknown,
  after: unknown,
  path: readonly string[] = [],
): Drift[] | undefined {
  if (before === after) return [];
  if (Number.isInteger(before) && Number.isInteger(after))
    return [{ path, by: Number(after) - Number(before) }];
  if (!isTree(before) || !isTree(after) || Object.keys(before).length !== Object.keys(after).length)
    return undefined;
  const drifts: Drift[] = [];
  for (const key of Object.keys(before)) {
    const inner = driftBetween(before[key], after[key], [...path, key]);
    if (!inner) return undefined;
    drifts.push(...inner);
  }
  return drifts;
}

/** In place, since monitors hold on to their parts of the state. */
export function applyDrift(state: object, drifts: readonly Drift[], times: number): void {
  for (const { path, by } of drifts) {
    const owner = path.slice(0, -1).reduce((tree, key) => tree[key] as Tree, state as Tree);
    const key = path.at(-1) ?? '';
    owner[key] = Number(owner[key]) + by * times;
  }
}
