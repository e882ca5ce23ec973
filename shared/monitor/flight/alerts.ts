import type { FlightConfig } from '../../config/flight';
import { KNOT, STANDARD_GRAVITY } from '../../signals/units';
import type { AlertLevel, AlertRule, Condition } from '../alerts/alert';
import { above, below, valueIs } from '../alerts/conditions';
import { isFix } from './navigation';

export const airborne = valueIs('flight.airborne', (flag) => flag === 1);

/** A source that was never fitted is not lost. On the ground its red X says enough. */
function lost(name: string, signal: string, level: AlertLevel): AlertRule {
  const when: Condition = (board) => {
    const { status, value } = board.get(signal);
    return value === null && status !== 'unavailable';
  };
  return {
    id: `flight.${name}Lost`,
    text: `${name.toUpperCase()} LOST`,
    level,
    when,
    during: airborne,
    delayMs: 500,
    clearMs: 1000,
  };
}

function limitAlerts({ speeds, maxG, minG, flapsUpPercent }: FlightConfig): AlertRule[] {
  const overspeed = (knots: number): Condition => above('flight.ias', knots * KNOT, 2 * KNOT);
  const gMargin = 0.2 * STANDARD_GRAVITY;
  // A pull is over in a moment, so its alert stays long enough to be read.
  const gLimit = { level: 'warning', clearMs: 5000 } as const;
  const rules: (AlertRule | false)[] = [
    speeds.neverExceedKt !== undefined && {
      id: 'flight.overspeed',
      text: 'OVERSPEED',
      level: 'warning',
      when: overspeed(speeds.neverExceedKt),
      delayMs: 300,
    },
    speeds.maxFlapsKt !== undefined && {
      id: 'flight.flapSpeed',
      text: 'FLAP OVERSPEED',
      level: 'caution',
      when: overspeed(speeds.maxFlapsKt),
      during: above('flight.flaps', flapsUpPercent),
      delayMs: 1000,
    },
    maxG !== undefined && {
      id: 'flight.maxG',
      text: 'G LIMIT',
      when: above('flight.load', maxG * STANDARD_GRAVITY, gMargin),
      ...gLimit,
    },
    minG !== undefined && {
      id: 'flight.minG',
      text: 'NEGATIVE G LIMIT',
      when: below('flight.load', minG * STANDARD_GRAVITY, gMargin),
      ...gLimit,
    },
  ];
  return rules.filter((rule) => rule !== false);
}

function carbonMonoxideAlerts({ carbonMonoxideCaution, carbonMonoxideWarning }: FlightConfig): AlertRule[] {
  const signal = 'flight.carbonMonoxide';
  const high = above(signal, carbonMonoxideWarning, carbonMonoxideWarning / 10);
  const timing = { delayMs: 2000, clearMs: 5000 };
  return [
    {
      id: 'flight.carbonMonoxideHigh',
      text: 'CARBON MONOXIDE HIGH',
      level: 'warning',
      // A pegged sensor may only be broken, but the pilot has no other way to notice the gas.
      when: (board, active) => board.get(signal).status === 'above-range' || high(board, active),
      ...timing,
    },
    {
      id: 'flight.carbonMonoxide',
      text: 'CARBON MONOXIDE',
      level: 'caution',
      when: above(signal, carbonMonoxideCaution, carbonMonoxideCaution / 10),
      suppressedBy: ['flight.carbonMonoxideHigh'],
      ...timing,
    },
    {
      id: 'flight.carbonMonoxideSensor',
      text: 'CO SENSOR',
      level: 'advisory',
      when: (board) => board.get(signal).status === 'fault',
      ...timing,
    },
  ];
}

export function flightAlerts(config: FlightConfig): AlertRule[] {
  return [
    lost('attitude', 'flight.pitch', 'warning'),
    lost('airspeed', 'flight.ias', 'caution'),
    lost('altitude', 'flight.altitude', 'caution'),
    lost('heading', 'flight.heading', 'caution'),
    {
      id: 'flight.gpsLost',
      text: 'NO GPS FIX',
      level: 'caution',
      when: (board) =>
        board.get('flight.gpsFix').status !== 'unavailable' && !isFix(board.get('flight.gpsFix')),
      during: airborne,
      delayMs: 2000,
      clearMs: 2000,
    },
    ...limitAlerts(config),
    ...carbonMonoxideAlerts(config),
  ];
}
