import type { Readings } from '../alert';

export const CRUISING_RPM = 3500;

/** Fuel flow stands in for a tachometer that has failed. */
const POWERS = {
  /** More than any run-up needs. */
  flying: { rpm: 4500, flow: 14 },
  /** A run-up may need this, but not for long. */
  cruising: { rpm: CRUISING_RPM, flow: 9 },
  /** More than taxiing needs. */
  aboveTaxi: { rpm: 2500, flow: 6 },
};
export type Power = keyof typeof POWERS;

export type PowerSignals = Readonly<Record<'rpm' | 'flow', string>>;

export const powerSignals = (engine: number): PowerSignals => ({
  rpm: `engine${engine}.rpm`,
  flow: `engine${engine}.fuelFlow`,
});

/** `undefined` with neither rpm nor fuel flow. */
export function isAbovePower(readings: Readings, signals: PowerSignals, power: Power): boolean | undefined {
  const rpm = readings.get(signals.rpm).value;
  if (rpm !== null) return rpm > POWERS[power].rpm;
  const flow = readings.get(signals.flow).value;
  return flow === null ? undefined : flow > POWERS[power].flow;
}
