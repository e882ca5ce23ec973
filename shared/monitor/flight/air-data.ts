import { degraded, derive, hasValue, ok, type Reading } from '../../signals/reading';
import type { Role } from '../../signals/roles';
import type { MonitorContext } from '../monitor';
import type { Roles } from '../roles';
import { densityAltitude, densityRatio, pressureAltitudeOf, STANDARD_PRESSURE } from './atmosphere';
import { asFallback, firstValid } from './fallback';
import { GPS_HEIGHTS } from './instruments';
import { gpsHeight } from './navigation';
import type { FlightPart } from './part';
import { noRate, rateOf, stepRate } from './rate';
import type { Settings } from './settings';
import { BARO_SOURCE, TREND_SECONDS } from './signals';

/** GPS height comes in steps, once a second. */
const GPS_SMOOTHING = 0.03;

/** Two altimeters can have different settings, so the one shown is that of the unit whose altitude is shown. */
function busBaro(roles: Roles): Reading {
  const own = roles.source('baroAltitude')?.read('qnh') ?? roles.get('qnh');
  return hasValue(own) ? own : firstValid(own, ...roles.readings('qnh'));
}

/** Names the source and the role behind a value, so that a change of either is not taken for movement. */
function originOf(roles: Roles, ...choices: Role[]): string {
  const role = choices.find((name) => hasValue(roles.get(name)));
  return role ? `${role}:${roles.source(role)?.id ?? ''}` : '';
}

export function airData(context: MonitorContext, settings: Readonly<Settings>): FlightPart {
  const { board, roles } = context;
  const state = context.state('flight.airData', {
    speed: noRate(),
    height: noRate(),
    lastBusBaro: STANDARD_PRESSURE,
  });

  const gpsClimb = context.state('flight.gpsClimb', noRate());
  /** The bus's corrected altitude serves where no QNH comes with it. */
  const baroHeight = (): Reading =>
    firstValid(board.get('flight.pressureAltitude'), board.get('flight.altitude'));

  function altimeter(
    pressureAltitude: Reading,
    busAltitude: Reading,
    bus: Reading,
  ): { baro: Reading; altitude: Reading } {
    const corrected = (baro: number): Reading =>
      derive([pressureAltitude], (height) => height - pressureAltitudeOf(baro));
    if (settings.baro !== null)
      return { baro: ok(settings.baro, BARO_SOURCE.local), altitude: corrected(settings.baro) };
    if (hasValue(bus)) {
      const altitude = firstValid(busAltitude, corrected(bus.value));
      return { baro: ok(bus.value, BARO_SOURCE.bus), altitude };
    }
    if (hasValue(busAltitude) || !hasValue(pressureAltitude))
      return { baro: bus, altitude: firstValid(busAltitude, pressureAltitude) };
    const why = 'no QNH on the bus';
    return {
      baro: degraded(state.lastBusBaro, why),
      altitude: asFallback(corrected(state.lastBusBaro), why),
    };
  }

  return {
    resolve(set) {
      const bus = busBaro(roles);
      const busAltitude = roles.get('baroAltitude');
      const pressureAltitude = firstValid(
        roles.get('pressureAltitude'),
        derive([roles.get('staticPressure')], pressureAltitudeOf),
        derive([busAltitude, bus], (altitude, baro) => altitude + pressureAltitudeOf(baro)),
      );
      const { baro, altitude } = altimeter(pressureAltitude, busAltitude, bus);
      const oat = roles.get('outsideTemperature');
      set('flight.baro', baro);
      set('flight.altitude', altitude);
      set('flight.pressureAltitude', pressureAltitude);
      set('flight.oat', oat);
      set('flight.densityAltitude', derive([pressureAltitude, oat], densityAltitude));

      const climb = firstValid(
        asFallback(rateOf(state.height, baroHeight()), 'from the change in altitude'),
        asFallback(rateOf(gpsClimb, gpsHeight(roles)), 'from the change in GPS height'),
      );
      set('flight.verticalSpeed', firstValid(roles.get('verticalSpeed'), climb));

      const ias = roles.get('airspeed');
      const tas = derive(
        [ias, pressureAltitude, oat],
        (speed, height, celsius) => speed / Math.sqrt(densityRatio(height, celsius)),
      );
      set('flight.ias', ias);
      set(
        'flight.iasTrend',
        derive([rateOf(state.speed, ias)], (rate) => rate * TREND_SECONDS),
      );
      set('flight.tas', firstValid(roles.get('trueAirspeed'), asFallback(tas, 'from airspeed and density')));
    },
    step() {
      state.lastBusBaro = busBaro(roles).value ?? state.lastBusBaro;
      stepRate(state.speed, board.get('flight.ias'), originOf(roles, 'airspeed'));
      const heightOrigin = originOf(roles, 'pressureAltitude', 'staticPressure', 'baroAltitude');
      const datum = hasValue(board.get('flight.pressureAltitude')) ? 'standard' : 'corrected';
      stepRate(state.height, baroHeight(), `${heightOrigin}:${datum}`);
      stepRate(gpsClimb, gpsHeight(roles), originOf(roles, ...GPS_HEIGHTS), GPS_SMOOTHING);
    },
  };
}
