import {
  ENGINE_NUMBERS,
  engineRole,
  MAX_TANKS,
  tankRole,
  upTo,
  type EngineValue,
} from '../../signals/engine-roles';
import type { Offer, Role } from '../../signals/roles';
import type { Wiring } from '../wiring';
import { DAQU_CHANNELS, probeChannels } from './daqu';

/** Where a role has two signals, the second stands in for the first. */
const AS_SENT: readonly (readonly [Role, ...string[]])[] = [
  ['pitch', 'pitch'],
  ['roll', 'roll'],
  ['airspeed', 'ias'],
  ['trueAirspeed', 'tas'],
  ['baroAltitude', 'baroAltitude'],
  ['pressureAltitude', 'standardAltitude'],
  ['staticPressure', 'staticPressure'],
  ['qnh', 'qnh'],
  ['verticalSpeed', 'verticalSpeed'],
  ['fix', 'gpsFix'],
  ['satellites', 'gpsSatellites'],
  ['hdop', 'hdop'],
  ['latitude', 'gpsLatitude', 'filteredLatitude'],
  ['longitude', 'gpsLongitude', 'filteredLongitude'],
  ['groundSpeed', 'groundSpeed'],
  ['track', 'track'],
  ['ellipsoidHeight', 'gpsHeight'],
  ['utcTime', 'utcTime'],
  ['date', 'date'],
  ['declination', 'declination'],
  ['windSpeed', 'windSpeed'],
  ['turnRate', 'headingRate'],
  ['yawRate', 'yawRate'],
  ['flying', 'flying'],
  ['flightTime', 'flightTime'],
  ['outsideTemperature', 'oat'],
  ['flaps', 'flaps'],
  ['pitchTrim', 'pitchTrim'],
  ['rollTrim', 'rollTrim'],
  ['carbonMonoxide', 'carbonMonoxide'],
  ['brightness', 'brightness'],
  ['engine1.hobbs', 'engineHours'],
];

const offer = (role: Role, name: string, rest?: Partial<Offer>): Offer => ({
  role,
  signal: `kanardia.${name}`,
  ...rest,
});
const fromDaqu = (role: Role, channel: string, named = false): Offer =>
  offer(role, channel, { device: 'Daqu', named });

const reversedIf = (reversed: boolean): Partial<Offer> => (reversed ? { convert: (sent) => -sent } : {});

function conventions({ flight }: Wiring): Offer[] {
  return [
    offer(flight.headingReference === 'magnetic' ? 'magneticHeading' : 'trueHeading', 'heading'),
    offer(
      'windDirection',
      'windDirection',
      flight.windDirection === 'from' ? {} : { convert: (to) => to + 180 },
    ),
    offer('lateralAcceleration', 'lateralAcceleration', reversedIf(flight.lateralAcceleration === 'left')),
    offer('normalAcceleration', 'normalAcceleration', reversedIf(flight.normalAcceleration === 'down')),
  ];
}

function engineSensors({ engines }: Wiring, engine: number): Offer[] {
  const chosen = engines[engine - 1]?.daqu ?? {};
  const channels: [string, string | undefined][] = [
    ...Object.entries(DAQU_CHANNELS).map(([name, usual]): [string, string | undefined] => [
      name,
      chosen[name] ?? usual[engine - 1],
    ]),
    ...probeChannels(engine, engines[0]?.cylinders),
    ['ambientPressure', 'ambientPressure'],
  ];
  return channels.flatMap(([name, channel = 'none']) =>
    channel === 'none'
      ? []
      : fromDaqu(engineRole(engine, name as EngineValue), channel, Boolean(chosen[name])),
  );
}

function tankSensors({ fuel }: Wiring): Offer[] {
  return upTo(fuel.tanks.length || MAX_TANKS).flatMap((tank) => {
    const sensor = fuel.tanks[tank - 1]?.sensor;
    return sensor === null
      ? []
      : fromDaqu(tankRole(tank), `fuelLevel${sensor ?? tank}`, sensor !== undefined);
  });
}

export function kanardiaRoles(wiring: Wiring): Offer[] {
  return [
    ...AS_SENT.flatMap(([role, ...names]) => names.map((name) => offer(role, name))),
    ...conventions(wiring),
    ...ENGINE_NUMBERS.flatMap((engine) => engineSensors(wiring, engine)),
    ...tankSensors(wiring),
  ];
}
