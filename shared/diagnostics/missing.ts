import type { Protocol } from '../protocols/protocol';
import { deviceOf, numberIn } from '../signals/names';
import type { Status } from '../signals/reading';

export interface MissingSignal {
  readonly signal: string;
  /** False for one that has never come. */
  readonly stopped: boolean;
}

/**
 * What a protocol's devices should be sending and are not: each expected signal of each device that has been
 * heard, and whatever else came once and has stopped. `heard` has every device signal that has ever come.
 */
export function missingSignals(protocol: Protocol, heard: ReadonlyMap<string, Status>): MissingSignal[] {
  const numberOf = (signal: string): string | undefined =>
    deviceOf(signal) === protocol.id ? '' : numberIn(deviceOf(signal), `${protocol.id}#`);
  const own = [...heard.keys()].filter((signal) => numberOf(signal) !== undefined);
  const numbers = new Set(own.flatMap((signal) => numberOf(signal) ?? []));
  const expected = [...(numbers.size > 0 ? numbers : ['#'])].flatMap((number) =>
    protocol.expected.map((family) => family.replace('#', number)),
  );
  return [
    ...own.filter((signal) => heard.get(signal) === 'stale').map((signal) => ({ signal, stopped: true })),
    ...expected.filter((signal) => !heard.has(signal)).map((signal) => ({ signal, stopped: false })),
  ];
}
