import { measuredBy, type MessageName } from '../../protocols/rotax/index';
import { derive, type Reading } from '../../signals/reading';
import type { Ecu } from './ecu';

/** How far apart two sensors of the same thing may read, in held units. The maker gives no figures. */
export const TOLERANCES: Partial<Record<MessageName, { readonly short: string; readonly limit: number }>> = {
  rpm: { short: 'RPM', limit: 150 },
  manifoldPressure: { short: 'MAP', limit: 70 },
  manifoldTemperature: { short: 'MANIFOLD TEMP', limit: 12 },
  ambientPressure: { short: 'AMBIENT PRESS', limit: 40 },
  boostPressure: { short: 'BOOST', limit: 70 },
  ecuVoltage: { short: 'ECU VOLTS', limit: 2 },
};

/**
 * - `independent`: each lane has a sensor, so one checks the other.
 * - `own`: each lane's own figure, such as its share of the fuel, which need not match.
 * - `a`, `b`: that lane has the only sensor, and the other relays a copy.
 */
export type Provenance = 'independent' | 'own' | 'a' | 'b';

export function provenanceOf(name: MessageName, turbo: boolean): Provenance {
  const owner = measuredBy(name, turbo);
  if (owner !== 'each') return owner;
  return name in TOLERANCES ? 'independent' : 'own';
}

/** Lane A's value less Lane B's. */
export function laneDifference(ecu: Ecu, name: MessageName): Reading {
  return derive([ecu.value('a', name), ecu.value('b', name)], (a, b) => a - b);
}
