import { GPS_FIX } from '../../protocols/kanardia/index';
import { toDegrees, toRadians, wrap180, wrap360 } from '../../signals/angles';
import { derive, FAULT, hasValue, UNAVAILABLE, type Reading } from '../../signals/reading';
import { KNOT } from '../../signals/units';
import type { MonitorContext } from '../monitor';
import { asFallback, firstValid, within } from './fallback';
import type { FlightPart } from './part';
import { TRUE_NORTH } from './signals';

const FIXES: readonly number[] = [GPS_FIX.twoD, GPS_FIX.threeD, GPS_FIX.waas];

export function isFix({ value }: Reading): boolean {
  return value !== null && FIXES.includes(value);
}

/** Slower than these, a track is the receiver's noise, and a flight path is a taxiway. */
const LEAST_TRACK_SPEED = 3 * KNOT;
const LEAST_PATH_SPEED = 30 * KNOT;

function direction(reading: Reading, turnedBy = 0): Reading {
  return derive([within(reading, -361, 361)], (degrees) => wrap360(degrees + turnedBy));
}

function fasterThan(least: number, speed: Reading, reading: Reading): Reading {
  return hasValue(speed) && hasValue(reading) && speed.value < least ? UNAVAILABLE : reading;
}

/** Heading, and all that depends on GPS. */
export function navigation({ board, config }: MonitorContext): FlightPart {
  const windTurn = config.flight.windDirection === 'from' ? 0 : 180;

  function magnetic(fromTrueNorth: Reading): Reading {
    const declination = board.get('kanardia.declination');
    return hasValue(declination)
      ? direction(fromTrueNorth, -declination.value)
      : asFallback(direction(fromTrueNorth), TRUE_NORTH);
  }

  return {
    resolve(set) {
      const fix = board.get('kanardia.gpsFix');
      // A receiver with no fix may go on sending its last position and speed.
      const gps = (signal: string): Reading => (isFix(fix) ? board.get(signal) : hasValue(fix) ? FAULT : fix);
      set('flight.gpsFix', fix);
      set('flight.satellites', board.get('kanardia.gpsSatellites'));
      set(
        'flight.latitude',
        within(firstValid(gps('kanardia.gpsLatitude'), gps('kanardia.filteredLatitude')), -90.1, 90.1),
      );
      set(
        'flight.longitude',
        within(firstValid(gps('kanardia.gpsLongitude'), gps('kanardia.filteredLongitude')), -180.1, 180.1),
      );
      set('flight.gpsHeight', fix.value === GPS_FIX.twoD ? UNAVAILABLE : gps('kanardia.gpsHeight'));
      set('flight.utc', within(gps('kanardia.utcTime'), 0, 86_401));
      set('flight.date', gps('kanardia.date'));

      const sent = board.get('kanardia.heading');
      const heading = config.flight.headingReference === 'magnetic' ? direction(sent) : magnetic(sent);
      const groundSpeed = within(gps('kanardia.groundSpeed'), 0, 600);
      const track = fasterThan(LEAST_TRACK_SPEED, groundSpeed, magnetic(gps('kanardia.track')));
      set('flight.heading', heading);
      set('flight.groundSpeed', groundSpeed);
      set('flight.track', track);

      const pathAngle = derive([groundSpeed, board.get('flight.verticalSpeed')], (along, up) =>
        toDegrees(Math.atan2(up, along)),
      );
      set('flight.pathAngle', fasterThan(LEAST_PATH_SPEED, groundSpeed, pathAngle));
      set(
        'flight.drift',
        derive([track, heading], (over, nose) => wrap180(over - nose)),
      );

      const windSpeed = within(gps('kanardia.windSpeed'), 0, 200);
      const windFrom = magnetic(direction(gps('kanardia.windDirection'), windTurn));
      const wind = [windSpeed, windFrom, heading] as const;
      set('flight.windSpeed', windSpeed);
      set('flight.windDirection', windFrom);
      set(
        'flight.headwind',
        derive(wind, (speed, from, nose) => speed * Math.cos(toRadians(from - nose))),
      );
      set(
        'flight.crosswind',
        derive(wind, (speed, from, nose) => speed * Math.sin(toRadians(from - nose))),
      );
    },
  };
}
