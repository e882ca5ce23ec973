export interface Unit {
  readonly symbol: string;
  /** A held value times `factor`, plus `offset`, is the value in this unit. */
  readonly factor: number;
  readonly offset: number;
  /** The finest difference worth showing, unless a gauge asks for another. */
  readonly step: number;
}

const unit = (symbol: string, step: number, factor = 1, offset = 0): Unit => ({
  symbol,
  step,
  factor,
  offset,
});

export const KNOT = 1852 / 3600;
export const FOOT = 0.3048;
export const NAUTICAL_MILE = 1852;
export const STANDARD_GRAVITY = 9.80665;
export const ZERO_CELSIUS = 273.15;
const MILE = 1609.344;
const US_GALLON = 3.785411784;

const hectopascal = unit('hPa', 1);
const inchesOfMercury = (step: number): Unit => unit('inHg', step, 1 / 33.8638866667);
const psi = (step: number): Unit => unit('psi', step, 1 / 68.9475729318);

/** The quantities that the user picks a unit for. The first of each is the default. */
export const UNIT_CHOICES = {
  temperature: { C: unit('°C', 1), F: unit('°F', 1, 1.8, 32) },
  pressure: { bar: unit('bar', 0.1, 0.001), psi: psi(1), hPa: unit('hPa', 10), inHg: inchesOfMercury(1) },
  manifoldPressure: {
    inHg: inchesOfMercury(0.1),
    hPa: hectopascal,
    bar: unit('bar', 0.01, 0.001),
    psi: psi(0.1),
  },
  baro: { hPa: hectopascal, inHg: inchesOfMercury(0.01) },
  volume: { L: unit('L', 0.1), gal: unit('gal', 0.1, 1 / US_GALLON) },
  speed: { kt: unit('kt', 1, 1 / KNOT), mph: unit('mph', 1, 3600 / MILE), kmh: unit('km/h', 1, 3.6) },
  altitude: { ft: unit('ft', 10, 1 / FOOT), m: unit('m', 1) },
} as const;

export type UnitChoices = { readonly [Q in keyof typeof UNIT_CHOICES]: keyof (typeof UNIT_CHOICES)[Q] };

interface QuantityRow {
  /** The one unit that values of this quantity are held, decoded and recorded in. */
  readonly held: string;
  readonly shown: (choices: UnitChoices) => Unit;
}

function fixed(symbol: string, step: number): QuantityRow {
  const only = unit(symbol, step);
  return { held: symbol, shown: () => only };
}

const TEMPERATURE_DIFFERENCE = { C: unit('°C', 1), F: unit('°F', 1, 1.8) };
const FUEL_FLOW = { L: unit('L/h', 0.1), gal: unit('gal/h', 0.1, 1 / US_GALLON) };
const VERTICAL_SPEED = { ft: unit('ft/min', 50, 60 / FOOT), m: unit('m/s', 0.1) };
const DISTANCE = {
  kt: unit('NM', 1, 1 / NAUTICAL_MILE),
  mph: unit('mi', 1, 1 / MILE),
  kmh: unit('km', 1, 0.001),
};
const LOAD_FACTOR = unit('g', 0.1, 1 / STANDARD_GRAVITY);

const QUANTITIES = {
  temperature: { held: '°C', shown: (u) => UNIT_CHOICES.temperature[u.temperature] },
  temperatureDifference: { held: '°C', shown: (u) => TEMPERATURE_DIFFERENCE[u.temperature] },
  pressure: { held: 'hPa', shown: (u) => UNIT_CHOICES.pressure[u.pressure] },
  manifoldPressure: { held: 'hPa', shown: (u) => UNIT_CHOICES.manifoldPressure[u.manifoldPressure] },
  baro: { held: 'hPa', shown: (u) => UNIT_CHOICES.baro[u.baro] },
  volume: { held: 'L', shown: (u) => UNIT_CHOICES.volume[u.volume] },
  fuelFlow: { held: 'L/h', shown: (u) => FUEL_FLOW[u.volume] },
  speed: { held: 'm/s', shown: (u) => UNIT_CHOICES.speed[u.speed] },
  distance: { held: 'm', shown: (u) => DISTANCE[u.speed] },
  altitude: { held: 'm', shown: (u) => UNIT_CHOICES.altitude[u.altitude] },
  verticalSpeed: { held: 'm/s', shown: (u) => VERTICAL_SPEED[u.altitude] },
  acceleration: { held: 'm/s²', shown: () => LOAD_FACTOR },
  rpm: fixed('rpm', 10),
  massFlow: fixed('g/min', 10),
  voltage: fixed('V', 0.1),
  current: fixed('A', 0.1),
  charge: fixed('mAh', 1),
  angle: fixed('deg', 1),
  coordinate: fixed('deg', 0.00001),
  angularRate: fixed('deg/s', 0.1),
  percent: fixed('%', 1),
  percentRate: fixed('%/s', 1),
  force: fixed('N', 1),
  torque: fixed('Nm', 1),
  power: fixed('kW', 0.01),
  seconds: fixed('s', 1),
  hours: fixed('h', 0.1),
  microseconds: fixed('µs', 1),
  concentration: fixed('ppm', 1),
  ratio: fixed('', 0.01),
  /** A count or a raw number. */
  number: fixed('', 1),
  /** An enumeration or a status word, whose meaning is in the reading's text. */
  code: fixed('', 1),
} satisfies Record<string, QuantityRow>;

export type Quantity = keyof typeof QUANTITIES;

export function heldUnit(quantity: Quantity): string {
  return QUANTITIES[quantity].held;
}

export function shownUnit(quantity: Quantity, choices: UnitChoices): Unit {
  return QUANTITIES[quantity].shown(choices);
}

export function toUnit(held: number, { factor, offset }: Unit): number {
  return held * factor + offset;
}

export function fromUnit(shown: number, { factor, offset }: Unit): number {
  return (shown - offset) / factor;
}

/** Rounds to a multiple of `step`, with as many decimals as the step has, and never as "-0". */
export function formatNumber(value: number, step: number): string {
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  return (Math.round(value / step) * step + 0).toFixed(decimals);
}

/** A figure on a chart's axis. */
export const tickText = (tick: number): string =>
  tick.toLocaleString('en', {
    maximumSignificantDigits: 7,
    notation: Math.abs(tick) < 1e7 ? 'standard' : 'scientific',
  });
