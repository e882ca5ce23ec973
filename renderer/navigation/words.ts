import type { LatLon } from '#shared/geo/point';
import { formatNumber, toUnit, type Unit } from '#shared/signals/units';

export function nameOfPosition({ lat, lon }: LatLon): string {
  return `${Math.abs(lat).toFixed(3)}${lat < 0 ? 'S' : 'N'} ${Math.abs(lon).toFixed(3)}${lon < 0 ? 'W' : 'E'}`;
}

export const bearingInWords = (degrees: number): string =>
  `${String(Math.round(degrees) % 360 || 360).padStart(3, '0')}°`;

export function distanceInWords(metres: number, unit: Unit): string {
  const shown = toUnit(metres, unit);
  return `${formatNumber(shown, shown < 100 ? 0.1 : 1)} ${unit.symbol}`;
}

/** The hours are named, so that 1:05 can only be minutes and seconds. */
export function timeInWords(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const pad = (part: number): string => String(Math.floor(part % 60)).padStart(2, '0');
  return minutes < 60 ? `${minutes}:${pad(seconds)}` : `${Math.floor(minutes / 60)}h${pad(minutes)}`;
}
