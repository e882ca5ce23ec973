import type { Fields, Values } from '../fields';

/** Three messages at 5 Hz, since Wi-Fi loses and bunches them. */
const lifetimeMs = 700;

// prettier-ignore
export const FIELDS = {
  fix:              { label: 'GPS fix', quantity: 'code', role: 'fix' },
  latitude:         { label: 'Latitude', quantity: 'coordinate', role: 'latitude' },
  longitude:        { label: 'Longitude', quantity: 'coordinate', role: 'longitude' },
  groundSpeed:      { label: 'Ground speed', quantity: 'speed', role: 'groundSpeed' },
  track:            { label: 'True track', quantity: 'angle', role: 'track' },
  seaLevelHeight:   { label: 'GPS height above sea level', quantity: 'altitude', role: 'seaLevelHeight' },
  ellipsoidHeight:  { label: 'GPS height above WGS84', quantity: 'altitude', role: 'ellipsoidHeight' },
  utcTime:          { label: 'GPS time since UTC midnight', quantity: 'seconds', role: 'utcTime' },
  roll:             { label: 'Roll', quantity: 'angle', role: 'roll', lifetimeMs },
  pitch:            { label: 'Pitch', quantity: 'angle', role: 'pitch', lifetimeMs },
  slip:             { label: 'Slip ball, right positive', quantity: 'angle', role: 'slip', lifetimeMs },
  turnRate:         { label: 'Turn rate', quantity: 'angularRate', role: 'turnRate', lifetimeMs },
  load:             { label: 'Load factor', quantity: 'acceleration', role: 'normalAcceleration', lifetimeMs },
  gyroHeading:      { label: 'Gyro heading, which is no compass', quantity: 'angle', lifetimeMs },
  magneticHeading:  { label: 'Magnetic heading', quantity: 'angle', role: 'magneticHeading' },
  trueHeading:      { label: 'True heading', quantity: 'angle', role: 'trueHeading' },
  ias:              { label: 'Indicated airspeed', quantity: 'speed', role: 'airspeed', lifetimeMs },
  tas:              { label: 'True airspeed', quantity: 'speed', role: 'trueAirspeed', lifetimeMs },
  ahrsAltitude:     { label: 'Pressure altitude, from the AHRS', quantity: 'altitude', role: 'pressureAltitude', lifetimeMs },
  ahrsClimb:        { label: 'Vertical speed, from the AHRS', quantity: 'verticalSpeed', role: 'verticalSpeed', lifetimeMs },
  pressureAltitude: { label: 'Pressure altitude', quantity: 'altitude', role: 'pressureAltitude' },
  verticalSpeed:    { label: 'Vertical speed', quantity: 'verticalSpeed', role: 'verticalSpeed' },
} as const satisfies Fields;

export type Gdl90Values = Values<typeof FIELDS>;
