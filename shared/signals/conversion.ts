import { toDegrees } from './angles';
import {
  FOOT,
  fromUnit,
  heldUnit,
  NAUTICAL_MILE,
  STANDARD_GRAVITY,
  UNIT_CHOICES,
  ZERO_CELSIUS,
  type Quantity,
  type Unit,
} from './units';

type Convert = (value: number) => number;
type Units = Readonly<Record<string, Convert>>;

const same: Convert = (value) => value;
const times =
  (factor: number): Convert =>
  (value) =>
    value * factor;

function shown(units: Readonly<Record<string, Unit>>): Units {
  return Object.fromEntries(
    Object.values(units).map((unit) => [unit.symbol, (value: number) => fromUnit(value, unit)]),
  );
}

const GALLON = 1 / UNIT_CHOICES.volume.gal.factor;

const POUND = 0.45359237;

function weights(symbol: string, kilograms: number): Units {
  const convert = times(kilograms * STANDARD_GRAVITY);
  return { [symbol]: convert, [`${symbol}f`]: convert };
}

/** By held unit, the others that a device may send in. */
const SENT_UNITS: Readonly<Record<string, Units>> = {
  '°C': { ...shown(UNIT_CHOICES.temperature), K: (kelvin) => kelvin - ZERO_CELSIUS },
  hPa: { ...shown(UNIT_CHOICES.pressure), Pa: times(0.01), kPa: times(10), MPa: times(10_000), mbar: same },
  L: { ...shown(UNIT_CHOICES.volume), ml: times(0.001) },
  'L/h': { 'gal/h': times(GALLON), 'L/min': times(60), 'ml/min': times(0.06), 'cm³/min': times(0.06) },
  'm/s': { ...shown(UNIT_CHOICES.speed), 'ft/min': times(FOOT / 60), 'cm/s': times(0.01) },
  m: { ft: times(FOOT), mm: times(0.001), km: times(1000), NM: times(NAUTICAL_MILE) },
  'm/s²': { g: times(STANDARD_GRAVITY) },
  deg: { rad: toDegrees },
  'deg/s': { 'rad/s': toDegrees },
  rpm: { '1/min': same, Hz: times(60) },
  // A scale under a thrust stand gives the mass that would weigh as much.
  N: { kN: times(1000), ...weights('kg', 1), ...weights('g', 0.001), ...weights('lb', POUND) },
  V: { mV: times(0.001) },
  A: { mA: times(0.001) },
  kW: { W: times(0.001), hp: times(0.7457) },
  s: { ms: times(0.001), min: times(60), h: times(3600) },
  h: { s: times(1 / 3600), min: times(1 / 60) },
};

/** Files write one unit in many ways: `°C`, `degC`, `deg C` and `C`; `m/s²` and `m/s^2`. */
function spelling(symbol: string): string {
  const plain = symbol.normalize('NFKC').toLowerCase().replace(/[\s^]/g, '').replace('°', 'deg');
  return plain.replace(/^deg(?=[cf]$)/, '');
}

export const sameUnit = (a: string, b: string): boolean => spelling(a) === spelling(b);

function unitsOf(quantity: Quantity): Units {
  const held = heldUnit(quantity);
  return { [held]: same, ...SENT_UNITS[held] };
}

export function unitSymbols(quantity: Quantity): string[] {
  return Object.keys(unitsOf(quantity));
}

/** From a unit to the quantity's held one, or `undefined` if it measures something else. A bare number is taken as held. */
export function conversionFrom(symbol: string, quantity: Quantity): Convert | undefined {
  if (symbol === '') return same;
  return Object.entries(unitsOf(quantity)).find(([known]) => spelling(known) === spelling(symbol))?.[1];
}
