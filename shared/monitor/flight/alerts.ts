import { isFix } from '../../signals/gps';
import type { AlertLevel, AlertRule, Condition } from '../alert';
import { valueIs } from '../alerts/conditions';
import type { Roles } from '../roles';
import { FEEDS } from './instruments';
import { limitAlerts } from './limit-alerts';
import type { FlightConfig } from './options';

export const airborne = valueIs('flight.airborne', (flag) => flag === 1);

/** Every link that brings flight data has stopped at once. It stands for each loss that follows from that. */
export const BUS_LOST = 'flight.busLost';

export const INSTRUMENTS: readonly (readonly [
  name: keyof typeof FEEDS,
  signal: string,
  level: AlertLevel,
])[] = [
  ['attitude', 'flight.pitch', 'warning'],
  ['airspeed', 'flight.ias', 'caution'],
  ['altitude', 'flight.altitude', 'caution'],
  ['heading', 'flight.heading', 'caution'],
];

/** A source that was never fitted is not lost. On the ground its red X says enough. */
function lossAlerts(roles: Roles): AlertRule[] {
  // A unit that has worked may also fail by saying that it has no data.
  const isLost =
    (name: keyof typeof FEEDS, signal: string): Condition =>
    (board) => {
      const { status, value } = board.get(signal);
      return value === null && (status !== 'unavailable' || FEEDS[name].some((role) => roles.isFitted(role)));
    };
  const hasNoFix: Condition = (board) => {
    const fix = board.get('flight.gpsFix');
    return fix.status !== 'unavailable' && !isFix(fix.value);
  };
  const consequence = { during: airborne, suppressedBy: [BUS_LOST] };
  return [
    ...INSTRUMENTS.map(([name, signal, level]) => ({
      id: `flight.${name}Lost`,
      text: `${name.toUpperCase()} LOST`,
      level,
      when: isLost(name, signal),
      delayMs: 500,
      clearMs: 1000,
      ...consequence,
    })),
    {
      id: 'flight.gpsLost',
      text: 'NO GPS FIX',
      level: 'caution',
      when: hasNoFix,
      delayMs: 2000,
      clearMs: 2000,
      ...consequence,
    },
  ];
}

export function flightAlerts(config: FlightConfig, roles: Roles): AlertRule[] {
  return [...lossAlerts(roles), ...limitAlerts(config)];
}
