import type { Board } from '../board';
import type { Condition, Readings } from '../alert';

function beyond(direction: 1 | -1, signal: string, limit: number, hysteresis: number): Condition<Readings> {
  const endStop = direction > 0 ? 'above-range' : 'below-range';
  return (board, active) => {
    const { status, value } = board.get(signal);
    // A broken wire looks the same, but so does the very trouble that the limit is there for.
    if (status === endStop) return Number.isFinite(limit);
    if (value === null) return undefined;
    return direction * (value - limit) > (active ? -hysteresis : 0);
  };
}

/** Once raised, it holds until the value is `hysteresis` back inside the limit. */
export function above(signal: string, limit: number, hysteresis = 0): Condition<Readings> {
  return beyond(1, signal, limit, hysteresis);
}

export function below(signal: string, limit: number, hysteresis = 0): Condition<Readings> {
  return beyond(-1, signal, limit, hysteresis);
}

export function valueIs(signal: string, test: (value: number) => boolean): Condition<Readings> {
  return (board) => {
    const { value } = board.get(signal);
    return value === null ? undefined : test(value);
  };
}

/** One answer of `decisive` settles it. Short of that, one that cannot tell leaves the whole in doubt. */
function combine<Seen>(decisive: boolean, conditions: readonly Condition<Seen>[]): Condition<Seen> {
  return (board, active) => {
    let result: boolean | undefined = !decisive;
    for (const condition of conditions) {
      const answer = condition(board, active);
      if (answer === decisive) return decisive;
      if (answer === undefined) result = undefined;
    }
    return result;
  };
}

export const allOf = <Seen = Board>(...conditions: Condition<Seen>[]): Condition<Seen> =>
  combine(false, conditions);
export const anyOf = <Seen = Board>(...conditions: Condition<Seen>[]): Condition<Seen> =>
  combine(true, conditions);

/** It was heard once, and no longer is. */
export function stale(signal: string): Condition<Readings> {
  return (board) => board.get(signal).status === 'stale';
}
