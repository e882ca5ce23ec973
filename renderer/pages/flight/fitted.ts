import type { FlightSignal } from '#shared/monitor/flight/signals';
import { ALTIMETERS, COMPASSES, GPS_HEIGHTS } from '#shared/monitor/flight/instruments';
import { rolesTopic } from '#shared/monitor/selector/topic';
import { ROLES, type Role } from '#shared/signals/roles';
import { useTopic } from '../../store/topics';

/** What each signal is made from: one role out of every list. */
const NEEDS: Partial<Record<FlightSignal, readonly (readonly Role[])[]>> = {
  'flight.pitch': [['pitch', 'roll']],
  'flight.slip': [['slip', 'lateralAcceleration']],
  'flight.turnRate': [['turnRate', 'yawRate']],
  'flight.load': [['normalAcceleration']],
  'flight.ias': [['airspeed']],
  'flight.tas': [
    ['trueAirspeed', 'airspeed'],
    ['trueAirspeed', 'outsideTemperature'],
    ['trueAirspeed', ...ALTIMETERS],
  ],
  'flight.altitude': [ALTIMETERS],
  'flight.densityAltitude': [ALTIMETERS, ['outsideTemperature']],
  'flight.verticalSpeed': [['verticalSpeed', ...ALTIMETERS, ...GPS_HEIGHTS]],
  'flight.oat': [['outsideTemperature']],
  'flight.heading': [COMPASSES],
  'flight.windSpeed': [['windSpeed']],
  'flight.gpsFix': [['fix', 'latitude']],
  'flight.groundSpeed': [['fix', 'groundSpeed']],
  'flight.track': [['fix', 'track']],
  'flight.gpsAltitude': [['fix', ...GPS_HEIGHTS]],
  'flight.satellites': [['satellites']],
  'flight.utc': [['utcTime']],
};

/** Whether the installation has what a signal takes. Until something is heard, all counts as fitted, and so as failed. */
export function useIsFitted(): (signal: FlightSignal) => boolean {
  const { fitted } = useTopic(rolesTopic);
  const isHeard = fitted.some((role) => ROLES.get(role)?.equipment === 'flight');
  return (signal) =>
    !isHeard || (NEEDS[signal] ?? []).every((choices) => choices.some((role) => fitted.includes(role)));
}

/** GPS stands in for an instrument that was never there. One that has failed keeps its red X. */
export function useShown<Own extends FlightSignal, Gps extends FlightSignal>(own: Own, gps: Gps): Own | Gps {
  const isFitted = useIsFitted();
  return !isFitted(own) && isFitted(gps) ? gps : own;
}

export type SpeedSignal = 'flight.ias' | 'flight.groundSpeed';
export type HeightSignal = 'flight.altitude' | 'flight.gpsAltitude';

export const useSpeedSignal = (): SpeedSignal => useShown('flight.ias', 'flight.groundSpeed');
export const useHeightSignal = (): HeightSignal => useShown('flight.altitude', 'flight.gpsAltitude');

export const TAPE_NAMES: Readonly<Record<SpeedSignal | HeightSignal, string>> = {
  'flight.ias': 'IAS',
  'flight.groundSpeed': 'GS',
  'flight.altitude': 'ALT',
  'flight.gpsAltitude': 'GPS ALT',
};
