import type { Reading } from '../../signals/reading';
import type { Role } from '../../signals/roles';
import type { MonitorContext } from '../monitor';

export const ALTIMETERS = ['baroAltitude', 'pressureAltitude', 'staticPressure'] as const;
export const COMPASSES = ['magneticHeading', 'trueHeading'] as const;
/** The first is what `flight.gpsHeight` means. */
export const GPS_HEIGHTS = ['ellipsoidHeight', 'seaLevelHeight'] as const;

/** Each instrument with the roles that can feed it, the first choice first. */
export const FEEDS = {
  airspeed: ['airspeed'],
  altitude: ALTIMETERS,
  attitude: ['pitch'],
  heading: COMPASSES,
} as const satisfies Record<string, readonly Role[]>;

/** What the altitude tape shows, which is GPS height where there never was an altimeter. */
export function tapeAltitude({ board, roles }: Pick<MonitorContext, 'board' | 'roles'>): Reading {
  return board.get(
    ALTIMETERS.some((role) => roles.isFitted(role)) ? 'flight.altitude' : 'flight.gpsAltitude',
  );
}
