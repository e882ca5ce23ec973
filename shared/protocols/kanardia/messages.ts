import { fixName } from '../../signals/gps';
import { LIFETIME, named, type SignalTable } from '../../signals/signal';
import type { Quantity } from '../../signals/units';

/** What is sent, times `scale`, is the value in the quantity's held unit. */
interface Wire {
  readonly quantity: Quantity;
  readonly scale: number;
}

/** A message with a 32-bit float in register B. A `#` in its signal stands for the index in register A, plus 1. */
export interface FloatMessage {
  readonly id: number;
  readonly signal: string;
  readonly label: string;
  readonly wire: Wire;
  readonly life: number;
}

const held = (quantity: Quantity): Wire => ({ quantity, scale: 1 });
const celsius = held('temperature');
const acceleration = held('acceleration');
const bar: Wire = { quantity: 'pressure', scale: 1000 };
const manifoldBar: Wire = { quantity: 'manifoldPressure', scale: 1000 };
const fraction: Wire = { quantity: 'percent', scale: 100 };
const fractionRate: Wire = { quantity: 'percentRate', scale: 100 };
const radians: Wire = { quantity: 'angle', scale: 180 / Math.PI };
const radianRate: Wire = { ...radians, quantity: 'angularRate' };
const coordinate: Wire = { ...radians, quantity: 'coordinate' };

// The specification gives no send rates, so lifetimes follow how quickly each value can change.
const { tenHertz: FAST, oneHertz: SLOW, onceAMinute: RARE } = LIFETIME;

/** Table 5. An Indu may send any of these too, and an Airu sends the first. */
// prettier-ignore
const DAQU = [
  { id: 335, signal: 'oat', label: 'Outside air temperature', wire: celsius, life: SLOW },
  // The specification swaps the notes on these two. As in CANaerospace, -1 is left for roll and nose down for pitch.
  { id: 402, signal: 'rollTrim', label: 'Roll trim', wire: fraction, life: SLOW },
  { id: 405, signal: 'pitchTrim', label: 'Pitch trim', wire: fraction, life: SLOW },
  { id: 409, signal: 'rollTrimSpeed', label: 'Roll trim speed', wire: fractionRate, life: SLOW },
  { id: 410, signal: 'pitchTrimSpeed', label: 'Pitch trim speed', wire: fractionRate, life: SLOW },
  { id: 414, signal: 'throttle', label: 'Throttle', wire: fraction, life: FAST },
  { id: 430, signal: 'flaps', label: 'Flap position', wire: fraction, life: SLOW },
  { id: 443, signal: 'flapSpeed', label: 'Flap movement speed', wire: fractionRate, life: SLOW },
  { id: 500, signal: 'rpm1', label: 'Engine speed 1', wire: held('rpm'), life: FAST },
  { id: 501, signal: 'rpm2', label: 'Engine speed 2', wire: held('rpm'), life: FAST },
  { id: 508, signal: 'torque', label: 'Engine torque', wire: held('torque'), life: FAST },
  { id: 524, signal: 'fuelFlow', label: 'Fuel flow', wire: held('fuelFlow'), life: SLOW },
  { id: 528, signal: 'manifoldPressure1', label: 'Manifold pressure 1', wire: manifoldBar, life: FAST },
  { id: 529, signal: 'manifoldPressure2', label: 'Manifold pressure 2', wire: manifoldBar, life: FAST },
  { id: 532, signal: 'oilPressure1', label: 'Oil pressure 1', wire: bar, life: FAST },
  { id: 533, signal: 'oilPressure2', label: 'Oil pressure 2', wire: bar, life: FAST },
  { id: 536, signal: 'oilTemperature1', label: 'Oil temperature 1', wire: celsius, life: SLOW },
  { id: 537, signal: 'oilTemperature2', label: 'Oil temperature 2', wire: celsius, life: SLOW },
  { id: 548, signal: 'coolantTemperature1', label: 'Coolant temperature 1', wire: celsius, life: SLOW },
  { id: 549, signal: 'coolantTemperature2', label: 'Coolant temperature 2', wire: celsius, life: SLOW },
  { id: 552, signal: 'power', label: 'Engine power', wire: held('power'), life: FAST },
  { id: 564, signal: 'ambientPressure', label: 'Engine compartment pressure', wire: manifoldBar, life: SLOW },
  { id: 565, signal: 'ignitionTiming', label: 'Ignition timing', wire: radians, life: SLOW },
  { id: 654, signal: 'compartmentTemperature', label: 'Engine compartment temperature', wire: celsius, life: SLOW },
  { id: 655, signal: 'fuelLineTemperature', label: 'Fuel line temperature', wire: celsius, life: SLOW },
  { id: 668, signal: 'fuelLevel1', label: 'Fuel level 1', wire: held('volume'), life: SLOW },
  { id: 669, signal: 'fuelLevel2', label: 'Fuel level 2', wire: held('volume'), life: SLOW },
  { id: 670, signal: 'fuelLevel3', label: 'Fuel level 3', wire: held('volume'), life: SLOW },
  { id: 671, signal: 'fuelLevel4', label: 'Fuel level 4', wire: held('volume'), life: SLOW },
  { id: 684, signal: 'fuelPressure1', label: 'Fuel pressure 1', wire: bar, life: SLOW },
  { id: 685, signal: 'fuelPressure2', label: 'Fuel pressure 2', wire: bar, life: SLOW },
  { id: 692, signal: 'lambda', label: 'Lambda', wire: held('ratio'), life: SLOW },
  { id: 700, signal: 'rotorRpm', label: 'Rotor speed', wire: held('rpm'), life: FAST },
  { id: 712, signal: 'gearboxOilPressure', label: 'Gearbox oil pressure', wire: bar, life: FAST },
  { id: 720, signal: 'gearboxOilTemperature1', label: 'Gearbox oil temperature 1', wire: celsius, life: SLOW },
  { id: 721, signal: 'gearboxOilTemperature2', label: 'Gearbox oil temperature 2', wire: celsius, life: SLOW },
  { id: 722, signal: 'gearboxOilTemperature3', label: 'Gearbox oil temperature 3', wire: celsius, life: SLOW },
  { id: 723, signal: 'gearboxOilTemperature4', label: 'Gearbox oil temperature 4', wire: celsius, life: SLOW },
  { id: 724, signal: 'gearboxOilTemperature5', label: 'Gearbox oil temperature 5', wire: celsius, life: SLOW },
  { id: 725, signal: 'gearboxOilTemperature6', label: 'Gearbox oil temperature 6', wire: celsius, life: SLOW },
  { id: 726, signal: 'gearboxOilTemperature7', label: 'Gearbox oil temperature 7', wire: celsius, life: SLOW },
  { id: 727, signal: 'gearboxOilTemperature8', label: 'Gearbox oil temperature 8', wire: celsius, life: SLOW },
  { id: 920, signal: 'voltage1', label: 'Voltage 1', wire: held('voltage'), life: SLOW },
  { id: 921, signal: 'voltage2', label: 'Voltage 2', wire: held('voltage'), life: SLOW },
  { id: 922, signal: 'voltage3', label: 'Voltage 3', wire: held('voltage'), life: SLOW },
  { id: 923, signal: 'voltage4', label: 'Voltage 4', wire: held('voltage'), life: SLOW },
  { id: 924, signal: 'cellVoltage#', label: 'Battery cell #', wire: held('voltage'), life: SLOW },
  { id: 930, signal: 'current1', label: 'Current 1', wire: held('current'), life: SLOW },
  { id: 931, signal: 'current2', label: 'Current 2', wire: held('current'), life: SLOW },
  { id: 1500, signal: 'cht#', label: 'CHT #', wire: celsius, life: SLOW },
  { id: 1501, signal: 'egt#', label: 'EGT #', wire: celsius, life: SLOW },
  { id: 1516, signal: 'carburettorTemperature', label: 'Carburettor temperature', wire: celsius, life: SLOW },
  { id: 1519, signal: 'carbonMonoxide', label: 'Carbon monoxide', wire: held('concentration'), life: SLOW },
  { id: 1521, signal: 'airboxTemperature', label: 'Airbox temperature', wire: celsius, life: SLOW },
] as const;

/** Table 6, less the messages that are not floats. An Indu sends the air data among them. */
// prettier-ignore
const AIRU = [
  { id: 300, signal: 'longitudinalAcceleration', label: 'Longitudinal acceleration', wire: acceleration, life: FAST },
  { id: 301, signal: 'lateralAcceleration', label: 'Lateral acceleration', wire: acceleration, life: FAST },
  { id: 302, signal: 'normalAcceleration', label: 'Normal acceleration', wire: acceleration, life: FAST },
  { id: 303, signal: 'pitchRate', label: 'Pitch rate', wire: radianRate, life: FAST },
  { id: 304, signal: 'rollRate', label: 'Roll rate', wire: radianRate, life: FAST },
  { id: 305, signal: 'yawRate', label: 'Yaw rate', wire: radianRate, life: FAST },
  { id: 311, signal: 'pitch', label: 'Pitch', wire: radians, life: LIFETIME.attitude },
  { id: 312, signal: 'roll', label: 'Roll', wire: radians, life: LIFETIME.attitude },
  { id: 314, signal: 'verticalSpeed', label: 'Vertical speed', wire: held('verticalSpeed'), life: FAST },
  { id: 315, signal: 'ias', label: 'Indicated airspeed', wire: held('speed'), life: FAST },
  { id: 316, signal: 'tas', label: 'True airspeed', wire: held('speed'), life: FAST },
  { id: 319, signal: 'qnh', label: 'QNH', wire: held('baro'), life: SLOW },
  { id: 320, signal: 'baroAltitude', label: 'Baro-corrected altitude', wire: held('altitude'), life: FAST },
  { id: 321, signal: 'heading', label: 'Heading', wire: radians, life: FAST },
  { id: 322, signal: 'standardAltitude', label: 'Standard altitude', wire: held('altitude'), life: FAST },
  { id: 325, signal: 'differentialPressure', label: 'Differential pressure', wire: held('baro'), life: FAST },
  { id: 326, signal: 'staticPressure', label: 'Static pressure', wire: held('baro'), life: FAST },
  { id: 327, signal: 'headingRate', label: 'Heading rate', wire: radianRate, life: FAST },
  { id: 333, signal: 'windSpeed', label: 'Wind speed', wire: held('speed'), life: SLOW },
  { id: 334, signal: 'windDirection', label: 'Wind direction', wire: radians, life: SLOW },
  { id: 1036, signal: 'gpsLatitude', label: 'GPS latitude', wire: coordinate, life: SLOW },
  { id: 1037, signal: 'gpsLongitude', label: 'GPS longitude', wire: coordinate, life: SLOW },
  { id: 1038, signal: 'gpsHeight', label: 'GPS height above WGS84', wire: held('altitude'), life: SLOW },
  { id: 1039, signal: 'groundSpeed', label: 'Ground speed', wire: held('speed'), life: SLOW },
  { id: 1040, signal: 'track', label: 'Track', wire: radians, life: SLOW },
  { id: 1045, signal: 'pdop', label: 'GPS PDOP', wire: held('ratio'), life: SLOW },
  { id: 1046, signal: 'vdop', label: 'GPS VDOP', wire: held('ratio'), life: SLOW },
  { id: 1047, signal: 'hdop', label: 'GPS HDOP', wire: held('ratio'), life: SLOW },
  { id: 1049, signal: 'filteredLatitude', label: 'Filtered latitude', wire: coordinate, life: SLOW },
  { id: 1050, signal: 'filteredLongitude', label: 'Filtered longitude', wire: coordinate, life: SLOW },
  { id: 1121, signal: 'declination', label: 'Magnetic declination', wire: radians, life: RARE },
  { id: 1503, signal: 'utcTime', label: 'Time since UTC midnight', wire: held('seconds'), life: SLOW },
  { id: 1513, signal: 'rollGyroBias', label: 'Roll gyro bias', wire: radianRate, life: SLOW },
  { id: 1514, signal: 'pitchGyroBias', label: 'Pitch gyro bias', wire: radianRate, life: SLOW },
  { id: 1515, signal: 'yawGyroBias', label: 'Yaw gyro bias', wire: radianRate, life: SLOW },
  { id: 1517, signal: 'pitchCorrection', label: 'User pitch correction', wire: radians, life: RARE },
] as const;

/** What Tables 7 and 8 add for an Indu and for the Nesis, Aetos, Emsis and Horis masters. */
const DISPLAYS = [
  { id: 1510, signal: 'engineHours', label: 'Engine total time', wire: held('hours'), life: RARE },
  { id: 1523, signal: 'flightHours', label: 'Flight total time', wire: held('hours'), life: RARE },
  { id: 1527, signal: 'powerOnHours', label: 'Power-on total time', wire: held('hours'), life: RARE },
  { id: 1528, signal: 'brightness', label: 'Screen brightness', wire: fraction, life: RARE },
] as const;

const ROWS = [...DAQU, ...AIRU, ...DISPLAYS] satisfies FloatMessage[];

export const FLOAT_MESSAGES: readonly FloatMessage[] = ROWS;

type Numbered<Name> = Name extends `${infer Stem}#` ? `${Stem}${number}` : Name;

/** A float message's signal without the `kanardia.` prefix: `ias`, `oilPressure1`, `egt3`. */
export type FloatSignal = Numbered<(typeof ROWS)[number]['signal']>;

export const GPS_STATUS_ID = 1048;
export const DATE_ID = 1502;
export const FLIGHT_TIME_ID = 1522;

/** The floats that a Daqu sends in place of a measurement, as they read after the trip through 32 bits. */
export const SPECIAL_VALUES = {
  fault: -9999,
  'below-range': -9997,
  'above-range': Math.fround(9.99e20),
} as const;

export const SIGNALS: SignalTable = {
  ...Object.fromEntries(
    FLOAT_MESSAGES.map(({ signal, label, wire, life }) => [
      `kanardia.${signal}`,
      { label, quantity: wire.quantity, lifetimeMs: life },
    ]),
  ),
  'kanardia.gpsSatellites': { label: 'GPS satellites', quantity: 'number', lifetimeMs: SLOW },
  'kanardia.gpsFix': { label: 'GPS fix', quantity: 'code', stateName: fixName, lifetimeMs: SLOW },
  'kanardia.date': { label: 'UTC date (Julian day)', quantity: 'code', lifetimeMs: RARE },
  'kanardia.flightTime': { label: 'Flight time', quantity: 'seconds', lifetimeMs: SLOW },
  'kanardia.flying': {
    label: 'Flying',
    quantity: 'code',
    stateName: named('on the ground', 'flying'),
    lifetimeMs: SLOW,
  },
};
