import { ZERO_CELSIUS } from '../../signals/units';

// The International Standard Atmosphere: temperature falls steadily to the tropopause, and is constant above it.
export const STANDARD_PRESSURE = 1013.25;
const SEA_LEVEL_KELVIN = 288.15;
const LAPSE_RATE = 0.0065;
const PRESSURE_EXPONENT = 5.25588;
const TROPOPAUSE = 11_000;
const STRATOSPHERE_SCALE_HEIGHT = 6341.62;

/** Pressure and density both follow this law, as a share of their sea-level value, each with its own exponent. */
function ratioAt(altitude: number, exponent: number): number {
  const below = (1 - (LAPSE_RATE * Math.min(altitude, TROPOPAUSE)) / SEA_LEVEL_KELVIN) ** exponent;
  return below * Math.exp(-Math.max(0, altitude - TROPOPAUSE) / STRATOSPHERE_SCALE_HEIGHT);
}

function altitudeAt(ratio: number, exponent: number): number {
  const atTropopause = ratioAt(TROPOPAUSE, exponent);
  if (ratio < atTropopause) return TROPOPAUSE + STRATOSPHERE_SCALE_HEIGHT * Math.log(atTropopause / ratio);
  return (SEA_LEVEL_KELVIN / LAPSE_RATE) * (1 - ratio ** (1 / exponent));
}

export function pressureAt(pressureAltitude: number): number {
  return STANDARD_PRESSURE * ratioAt(pressureAltitude, PRESSURE_EXPONENT);
}

export function pressureAltitudeOf(hectopascals: number): number {
  return altitudeAt(hectopascals / STANDARD_PRESSURE, PRESSURE_EXPONENT);
}

export function standardTemperatureAt(altitude: number): number {
  return SEA_LEVEL_KELVIN - ZERO_CELSIUS - LAPSE_RATE * Math.min(altitude, TROPOPAUSE);
}

/** Of dry air, to the standard density at sea level. */
export function densityRatio(pressureAltitude: number, celsius: number): number {
  return (ratioAt(pressureAltitude, PRESSURE_EXPONENT) * SEA_LEVEL_KELVIN) / (celsius + ZERO_CELSIUS);
}

export function densityAltitude(pressureAltitude: number, celsius: number): number {
  return altitudeAt(densityRatio(pressureAltitude, celsius), PRESSURE_EXPONENT - 1);
}
