import { fixName } from '../signals/gps';
import { ok, UNAVAILABLE, type Reading } from '../signals/reading';
import type { Offer, Role } from '../signals/roles';
import type { SignalDefinition, SignalTable } from '../signals/signal';
import type { Decode, DecoderContext, DecoderSink, ReadingOrigin } from './protocol';

/** A signal under its short name, with the role that it fills. */
export interface Field extends SignalDefinition {
  readonly role?: Role;
}

export type Fields = Readonly<Record<string, Field>>;

/** A bare number is in the held unit, and null is a value that the device does not have. */
export type Values<Table extends Fields> = { [Name in keyof Table]?: number | null | Reading };

export function signalsOf(protocol: string, fields: Fields, usualLifetimeMs: number): SignalTable {
  return Object.fromEntries(
    Object.entries(fields).map(([name, { label, quantity, role, lifetimeMs = usualLifetimeMs }]) => [
      `${protocol}.${name}`,
      { label, quantity, lifetimeMs, ...(role === 'fix' && { stateName: fixName }) },
    ]),
  );
}

export function offersOf(protocol: string, fields: Fields, device: string): Offer[] {
  return Object.entries(fields).flatMap(([name, { role }]) =>
    role ? [{ role, signal: `${protocol}.${name}`, device }] : [],
  );
}

export function putValues(
  sink: DecoderSink,
  protocol: string,
  values: Values<Fields>,
  origin?: ReadingOrigin,
): void {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const reading = typeof value === 'number' ? ok(value) : (value ?? UNAVAILABLE);
    sink.reading(`${protocol}.${name}`, reading, origin);
  }
}

export const scaled = (value: number | null, factor: number): number | null =>
  value === null ? null : value * factor;

/** How many frames of a sample a fresh decoder understands. */
export function countDecoded(
  createDecoder: (context: Pick<DecoderContext, 'memory'>) => Decode<Uint8Array>,
  sample: readonly Uint8Array[],
): number {
  let decoded = 0;
  const decode = createDecoder({ memory: (initial) => initial });
  const sink: DecoderSink = {
    reading: () => undefined,
    confirm: () => undefined,
    row: () => undefined,
    endFrame: (outcome) => (decoded += Number(outcome === 'decoded')),
  };
  for (const chunk of sample) decode(chunk, sink, 0);
  return decoded;
}
