import { z } from 'zod';
import { ok, UNAVAILABLE } from '../../signals/reading';
import { isRole, ROLES, type Role } from '../../signals/roles';
import { LIFETIME, type SignalTable } from '../../signals/signal';
import type { SerialProtocol } from '../protocol';

const ID = 'flightlog';

/** One row of a log, in held units. It is stored in recordings, so it has a version. */
const rowSchema = z.object({
  version: z.literal(1),
  lifetimeMs: z.number().positive().max(LIFETIME.onceAMinute),
  values: z.record(z.string(), z.number()),
});

export type RoleValues = Partial<Record<Role, number>>;

export function encodeRow(values: RoleValues, lifetimeMs: number): Uint8Array {
  const ascii = JSON.stringify({ version: 1, lifetimeMs, values });
  return new Uint8Array(ascii.length).map((_, at) => ascii.charCodeAt(at));
}

function decodeRow(bytes: Uint8Array): z.output<typeof rowSchema> | undefined {
  try {
    return rowSchema.parse(JSON.parse(String.fromCharCode(...bytes)));
  } catch {
    return undefined;
  }
}

/** A display leaves these out while it cannot work them out, which is no failure. */
const INTERMITTENT: readonly Role[] = ['windSpeed', 'windDirection'];

const signalOf = (role: string): string => `${ID}.${role}`;

const SIGNALS: SignalTable = Object.fromEntries(
  [...ROLES].map(([role, { label, quantity }]) => [
    signalOf(role.replace(/\d+/g, '#')),
    { label: label.replace(/ \d$/, ' #'), quantity, lifetimeMs: LIFETIME.oneHertz },
  ]),
);

/** Values that another maker's display decoded and logged. Only a file carries them, a whole row at a time. */
export const flightLog: SerialProtocol = {
  id: ID,
  title: 'Flight log',
  medium: 'serial',
  bitrate: 0,
  signals: SIGNALS,
  expected: [],
  roles: () => [...ROLES.keys()].map((role) => ({ role, signal: signalOf(role), device: 'Log' })),
  createDecoder: () => (bytes, sink) => {
    const row = decodeRow(bytes);
    if (!row) return sink.endFrame('damaged');
    const origin = { lifetimeMs: row.lifetimeMs };
    for (const [role, value] of Object.entries(row.values))
      if (isRole(role)) sink.reading(signalOf(role), ok(value), origin);
    for (const role of INTERMITTENT)
      if (!(role in row.values)) sink.reading(signalOf(role), UNAVAILABLE, origin);
    sink.endFrame('decoded');
  },
  recognises: () => false,
};
