import type { Fields, Values } from '../fields';

// prettier-ignore
export const FIELDS = {
  fix:              { label: 'GPS fix', quantity: 'code', role: 'fix' },
  latitude:         { label: 'Latitude', quantity: 'coordinate', role: 'latitude' },
  longitude:        { label: 'Longitude', quantity: 'coordinate', role: 'longitude' },
  groundSpeed:      { label: 'Ground speed', quantity: 'speed', role: 'groundSpeed' },
  track:            { label: 'True track', quantity: 'angle', role: 'track' },
  seaLevelHeight:   { label: 'GPS height above sea level', quantity: 'altitude', role: 'seaLevelHeight' },
  ellipsoidHeight:  { label: 'GPS height above WGS84', quantity: 'altitude', role: 'ellipsoidHeight' },
  satellites:       { label: 'GPS satellites', quantity: 'number', role: 'satellites' },
  hdop:             { label: 'GPS HDOP', quantity: 'ratio', role: 'hdop' },
  utcTime:          { label: 'GPS time since UTC midnight', quantity: 'seconds', role: 'utcTime' },
  date:             { label: 'GPS date (Julian day)', quantity: 'code', role: 'date' },
  pressureAltitude: { label: 'Pressure altitude', quantity: 'altitude', role: 'pressureAltitude' },
  flarmTargets:     { label: 'Aircraft that the FLARM hears', quantity: 'number' },
  flarmAlarm:       { label: 'FLARM alarm level', quantity: 'number' },
} as const satisfies Fields;

export type NmeaValues = Values<typeof FIELDS>;
