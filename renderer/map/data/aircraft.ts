import { TRUE_NORTH } from '#shared/monitor/flight/signals';
import { wrap360 } from '#shared/signals/angles';
import { readingOf } from '../../store/store';
import type { Aircraft } from '../drawing/layer';

export const AIRCRAFT_SIGNALS = [
  'flight.latitude',
  'flight.longitude',
  'flight.track',
  'flight.heading',
  'flight.groundSpeed',
] as const;

function fromTrueNorth(signal: string): number | null {
  const reading = readingOf(signal);
  if (reading.value === null) return null;
  const declination = reading.text === TRUE_NORTH ? 0 : readingOf('flight.declination').value;
  return declination === null ? null : wrap360(reading.value + declination);
}

export function readAircraft(): Aircraft | null {
  const [lat, lon] = [readingOf('flight.latitude').value, readingOf('flight.longitude').value];
  if (lat === null || lon === null) return null;
  const [track, heading] = [fromTrueNorth('flight.track'), fromTrueNorth('flight.heading')];
  return { lat, lon, track, heading, groundSpeed: readingOf('flight.groundSpeed').value };
}
