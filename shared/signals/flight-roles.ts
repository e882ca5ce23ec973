import { isFix } from './gps';
import type { RoleDefinition, RoleGroup } from './role';
import { STANDARD_GRAVITY } from './units';

const height = { quantity: 'altitude', range: [-2000, 30_000] } as const;
/** A pitot with the wind behind it reads a little below zero. */
const airspeed = { quantity: 'speed', range: [-30, 500] } as const;
const direction = { quantity: 'angle', range: [-361, 361] } as const;
const turn = { quantity: 'angularRate', range: [-1000, 1000] } as const;
const push = { quantity: 'acceleration', range: [-30 * STANDARD_GRAVITY, 30 * STANDARD_GRAVITY] } as const;
/** A position sensor may overshoot its calibration. */
const travel = { quantity: 'percent', range: [-150, 150] } as const;

// prettier-ignore
export const FLIGHT_ROLES = {
  pitch:               { label: 'Pitch, nose up positive', quantity: 'angle', range: [-91, 91] },
  roll:                { label: 'Roll, right positive', ...direction },
  airspeed:            { label: 'Indicated airspeed', ...airspeed },
  trueAirspeed:        { label: 'True airspeed', ...airspeed },
  baroAltitude:        { label: 'Baro-corrected altitude', ...height },
  pressureAltitude:    { label: 'Pressure altitude', ...height },
  staticPressure:      { label: 'Static pressure', quantity: 'baro', range: [11.7, 1278] },
  qnh:                 { label: 'Baro setting', quantity: 'baro', range: [500, 1500] },
  verticalSpeed:       { label: 'Vertical speed', quantity: 'verticalSpeed', range: [-500, 500] },
  magneticHeading:     { label: 'Magnetic heading', ...direction },
  trueHeading:         { label: 'True heading', ...direction },
  fix:                 { label: 'GPS fix', quantity: 'code' },
  satellites:          { label: 'GPS satellites', quantity: 'number' },
  hdop:                { label: 'GPS HDOP', quantity: 'ratio' },
  latitude:            { label: 'Latitude', quantity: 'coordinate', range: [-90.1, 90.1] },
  longitude:           { label: 'Longitude', quantity: 'coordinate', range: [-180.1, 180.1] },
  groundSpeed:         { label: 'Ground speed', quantity: 'speed', range: [0, 600] },
  track:               { label: 'True track', ...direction },
  seaLevelHeight:      { label: 'GPS height above sea level', ...height },
  ellipsoidHeight:     { label: 'GPS height above WGS84', ...height },
  utcTime:             { label: 'GPS time since UTC midnight', quantity: 'seconds', range: [0, 86_401] },
  date:                { label: 'GPS date (Julian day)', quantity: 'code' },
  declination:         { label: 'Magnetic declination, east positive', ...direction },
  windSpeed:           { label: 'Wind speed', quantity: 'speed', range: [0, 200] },
  windDirection:       { label: 'Wind from, true', quantity: 'angle', range: [-361, 541] },
  turnRate:            { label: 'Turn rate', ...turn },
  yawRate:             { label: 'Yaw rate', ...turn },
  normalAcceleration:  { label: 'Normal acceleration, up positive', ...push },
  lateralAcceleration: { label: 'Lateral acceleration, right positive', ...push },
  slip:                { label: 'Slip ball, right positive', quantity: 'angle', range: [-180, 180] },
  flying:              { label: 'Flying', quantity: 'code' },
  flightTime:          { label: 'Flight time', quantity: 'seconds' },
} as const satisfies Record<string, RoleDefinition>;

/** These alone make no flight display. */
// prettier-ignore
export const AIRFRAME_ROLES = {
  outsideTemperature: { label: 'Outside air temperature', quantity: 'temperature', range: [-100, 150] },
  flaps:              { label: 'Flaps', ...travel },
  pitchTrim:          { label: 'Pitch trim, nose up positive', ...travel },
  rollTrim:           { label: 'Roll trim, right positive', ...travel },
  carbonMonoxide:     { label: 'Carbon monoxide', quantity: 'concentration', range: [-50, 1_000_000] },
  brightness:         { label: 'Panel brightness', quantity: 'percent', range: [0, 150] },
  batteryVoltage:     { label: 'Battery voltage', quantity: 'voltage', range: [-5, 1000] },
  batteryCurrent:     { label: 'Battery current, discharge positive', quantity: 'current' },
  batteryRemaining:   { label: 'Battery charge left', quantity: 'percent', range: [0, 100] },
} as const satisfies Record<string, RoleDefinition>;

export type FlightRole = keyof typeof FLIGHT_ROLES | keyof typeof AIRFRAME_ROLES;

/** A receiver with no fix may go on sending the last of these. */
const FROM_A_FIX = [
  'latitude',
  'longitude',
  'groundSpeed',
  'track',
  'seaLevelHeight',
  'ellipsoidHeight',
  'utcTime',
  'date',
] as const;

export const FLIGHT_GROUPS = {
  attitude: { label: 'Attitude', roles: ['pitch', 'roll'], needs: [['pitch', 'roll']] },
  altitude: {
    label: 'Altitude',
    roles: ['baroAltitude', 'pressureAltitude', 'staticPressure', 'qnh'],
    needs: [['baroAltitude'], ['pressureAltitude'], ['staticPressure']],
  },
  heading: {
    label: 'Heading',
    roles: ['magneticHeading', 'trueHeading'],
    needs: [['magneticHeading'], ['trueHeading']],
  },
  position: {
    label: 'GPS',
    roles: ['fix', 'satellites', 'hdop', ...FROM_A_FIX],
    needs: [['latitude', 'longitude'], ['groundSpeed']],
    gate: { role: 'fix', over: FROM_A_FIX, passes: isFix },
  },
  wind: { label: 'Wind', roles: ['windSpeed', 'windDirection'], needs: [['windSpeed', 'windDirection']] },
} as const satisfies Record<string, RoleGroup<FlightRole>>;
