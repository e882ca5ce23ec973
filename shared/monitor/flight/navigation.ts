import { geoidHeight } from '../../geo/geoid';
import { toDegrees, toRadians, wrap180, wrap360 } from '../../signals/angles';
import { GPS_FIX, isFix } from '../../signals/gps';
import { derive, FAULT, hasValue, UNAVAILABLE, type Reading } from '../../signals/reading';
import { KNOT } from '../../signals/units';
import type { MonitorContext } from '../monitor';
import type { Roles } from '../roles';
import { declinationFrom } from './declination';
import { asFallback, firstValid } from './fallback';
import type { FlightPart } from './part';
import { TRUE_NORTH } from './signals';

/** Above the ellipsoid. A height above sea level is converted, or marked where there is no position. */
export function gpsHeight(roles: Roles): Reading {
  if (roles.get('fix').value === GPS_FIX.twoD) return UNAVAILABLE;
  const aboveSea = roles.get('seaLevelHeight');
  const converted = derive(
    [aboveSea, roles.get('latitude'), roles.get('longitude')],
    (height, lat, lon) => height + geoidHeight({ lat, lon }),
  );
  return firstValid(roles.get('ellipsoidHeight'), converted, asFallback(aboveSea, 'above sea level'));
}

/** Above sea level. Terrain is cleared by this, so a height on another datum never stands in for it. */
function gpsAltitude(roles: Roles): Reading {
  if (roles.get('fix').value === GPS_FIX.twoD) return UNAVAILABLE;
  const converted = derive(
    [roles.get('ellipsoidHeight'), roles.get('latitude'), roles.get('longitude')],
    (height, lat, lon) => height - geoidHeight({ lat, lon }),
  );
  return firstValid(roles.get('seaLevelHeight'), converted);
}

/** Wind is worked out from GPS, and may go on being sent with no fix. */
function whileFixed(fix: Reading, reading: Reading): Reading {
  if (isFix(fix.value) || fix.status === 'unavailable' || reading.status === 'unavailable') return reading;
  return hasValue(fix) ? FAULT : fix;
}

/** Slower than these, a track is the receiver's noise, and a flight path is a taxiway. */
const LEAST_TRACK_SPEED = 3 * KNOT;
const LEAST_PATH_SPEED = 30 * KNOT;

function direction(reading: Reading, turnedBy = 0): Reading {
  return derive([reading], (degrees) => wrap360(degrees + turnedBy));
}

function fasterThan(least: number, speed: Reading, reading: Reading): Reading {
  return hasValue(speed) && hasValue(reading) && speed.value < least ? UNAVAILABLE : reading;
}

/** Heading, and all that depends on GPS. */
export function navigation({ board, roles }: MonitorContext): FlightPart {
  const declinationNow = declinationFrom(roles);

  function magnetic(fromTrueNorth: Reading): Reading {
    const declination = declinationNow();
    return hasValue(declination)
      ? direction(fromTrueNorth, -declination.value)
      : asFallback(direction(fromTrueNorth), TRUE_NORTH);
  }

  return {
    resolve(set) {
      const fix = roles.get('fix');
      set('flight.gpsFix', fix);
      set('flight.satellites', roles.get('satellites'));
      set('flight.latitude', roles.get('latitude'));
      set('flight.longitude', roles.get('longitude'));
      set('flight.gpsHeight', gpsHeight(roles));
      set('flight.declination', declinationNow());
      set('flight.utc', roles.get('utcTime'));
      set('flight.date', roles.get('date'));

      const heading = firstValid(direction(roles.get('magneticHeading')), magnetic(roles.get('trueHeading')));
      const groundSpeed = roles.get('groundSpeed');
      const track = fasterThan(LEAST_TRACK_SPEED, groundSpeed, magnetic(roles.get('track')));
      set('flight.heading', heading);
      set('flight.groundSpeed', groundSpeed);
      set('flight.track', track);
      set('flight.trueTrack', fasterThan(LEAST_TRACK_SPEED, groundSpeed, direction(roles.get('track'))));
      set('flight.gpsAltitude', gpsAltitude(roles));

      const pathAngle = derive([groundSpeed, board.get('flight.verticalSpeed')], (along, up) =>
        toDegrees(Math.atan2(up, along)),
      );
      set('flight.pathAngle', fasterThan(LEAST_PATH_SPEED, groundSpeed, pathAngle));
      set(
        'flight.drift',
        derive([track, heading], (over, nose) => wrap180(over - nose)),
      );

      const windSpeed = whileFixed(fix, roles.get('windSpeed'));
      const windFrom = magnetic(whileFixed(fix, roles.get('windDirection')));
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
