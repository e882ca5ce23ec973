import { fixName } from '../../signals/gps';
import type { Reading } from '../../signals/reading';
import { named, type SignalTable } from '../../signals/signal';

export const FLIGHT_SIGNALS = {
  'flight.airborne': { label: 'Airborne', quantity: 'code', stateName: named('on the ground', 'airborne') },
  'flight.mayBeAirborne': {
    label: 'Airborne, or a recent sign of it',
    quantity: 'code',
    stateName: named('no', 'yes'),
  },
  'flight.time': { label: 'Flight time', quantity: 'seconds' },

  'flight.pitch': { label: 'Pitch', quantity: 'angle' },
  'flight.roll': { label: 'Roll', quantity: 'angle' },
  'flight.slip': { label: 'Slip ball, right positive', quantity: 'angle' },
  'flight.turnRate': { label: 'Turn rate', quantity: 'angularRate' },
  'flight.load': { label: 'Load factor', quantity: 'acceleration' },
  'flight.loadMax': { label: 'Highest load factor', quantity: 'acceleration' },
  'flight.loadMin': { label: 'Lowest load factor', quantity: 'acceleration' },

  'flight.ias': { label: 'Indicated airspeed', quantity: 'speed' },
  'flight.iasTrend': { label: 'Airspeed change in 6 s', quantity: 'speed' },
  'flight.tas': { label: 'True airspeed', quantity: 'speed' },
  'flight.altitude': { label: 'Altitude', quantity: 'altitude' },
  'flight.pressureAltitude': { label: 'Pressure altitude', quantity: 'altitude' },
  'flight.densityAltitude': { label: 'Density altitude', quantity: 'altitude' },
  'flight.verticalSpeed': { label: 'Vertical speed', quantity: 'verticalSpeed' },
  'flight.baro': { label: 'Baro setting', quantity: 'baro' },
  'flight.oat': { label: 'Outside air temperature', quantity: 'temperature' },

  'flight.heading': { label: 'Magnetic heading', quantity: 'angle' },
  'flight.track': { label: 'Magnetic track', quantity: 'angle' },
  'flight.declination': { label: 'Magnetic declination, east positive', quantity: 'angle' },
  'flight.groundSpeed': { label: 'Ground speed', quantity: 'speed' },
  'flight.pathAngle': { label: 'Flight path angle', quantity: 'angle' },
  'flight.drift': { label: 'Drift, right positive', quantity: 'angle' },
  'flight.windSpeed': { label: 'Wind speed', quantity: 'speed' },
  'flight.windDirection': { label: 'Wind from, magnetic', quantity: 'angle' },
  'flight.headwind': { label: 'Headwind', quantity: 'speed' },
  'flight.crosswind': { label: 'Crosswind from the right', quantity: 'speed' },

  'flight.gpsFix': { label: 'GPS fix', quantity: 'code', stateName: fixName },
  'flight.satellites': { label: 'GPS satellites', quantity: 'number' },
  'flight.latitude': { label: 'Latitude', quantity: 'coordinate' },
  'flight.longitude': { label: 'Longitude', quantity: 'coordinate' },
  'flight.gpsHeight': { label: 'GPS height above WGS84', quantity: 'altitude' },
  'flight.gpsAltitude': { label: 'GPS height above sea level', quantity: 'altitude' },
  'flight.trueTrack': { label: 'True track', quantity: 'angle' },
  'flight.utc': { label: 'GPS time since UTC midnight', quantity: 'seconds' },
  'flight.date': { label: 'GPS date (Julian day)', quantity: 'code' },

  'flight.headingBug': { label: 'Heading bug', quantity: 'angle' },
  'flight.altitudeBug': { label: 'Altitude bug', quantity: 'altitude' },

  'flight.flaps': { label: 'Flaps', quantity: 'percent' },
  'flight.pitchTrim': { label: 'Pitch trim, nose up positive', quantity: 'percent' },
  'flight.rollTrim': { label: 'Roll trim, right positive', quantity: 'percent' },
  'flight.carbonMonoxide': { label: 'Carbon monoxide', quantity: 'concentration' },
  'flight.brightness': { label: 'Panel brightness', quantity: 'percent' },
} as const satisfies SignalTable;

export type FlightSignal = keyof typeof FLIGHT_SIGNALS;
export type SetSignal = (signal: FlightSignal, reading: Reading) => void;

/** How far ahead the tapes' trends look. */
export const TREND_SECONDS = 6;

/** The text of `flight.baro`, which says whose setting is in use. */
export const BARO_SOURCE = { bus: 'from the bus', local: 'set here' } as const;

/** The text of a direction that could not be turned to magnetic. */
export const TRUE_NORTH = 'true north';
