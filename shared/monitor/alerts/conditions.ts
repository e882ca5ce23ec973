import type { Board } from '../board';
import type { Condition } from './alert';

/** A fixed limit, or one that depends on other values and is `undefined` when they are missing. */
export type Limit = number | ((board: Board) => number | undefined);

function beyond(direction: 1 | -1, signal: string, limit: Limit, hysteresis: number): Condition {
  const endStop = direction > 0 ? 'above-range' : 'below-range';
  return (board, active) => {
    const { status, value } = board.get(signal);
    // A sensor pegged on the alarming side keeps an alert up. Alone it proves nothing: a broken wire looks the same.
    if (status === endStop && active) return true;
    const bound = typeof limit === 'number' ? limit : limit(board);
    if (value === null || bound === undefined) return undefined;
    return direction * (value - bound) > (active ? -hysteresis : 0);
  };
}

/** Once raised, it holds until the value is `hysteresis` back inside the limit. */
export function above(signal: string, limit: Limit, hysteresis = 0): Condition {
  return beyond(1, signal, limit, hysteresis);
}

export function below(signal: string, limit: Limit, hysteresis = 0): Condition {
  return beyond(-1, signal, limit, hysteresis);
}

export function valueIs(signal: string, test: (value: number) => boolean): Condition {
  return (board) => {
    const { value } = board.get(signal);
    return value === null ? undefined : test(value);
  };
}

/** It was heard once, and no longer is. */
export function stale(signal: string): Condition {
  return (board) => board.get(signal).status === 'stale';
}
