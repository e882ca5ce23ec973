import type { Place } from '../../map/model';
import { MAX_NAME_LENGTH, type RoutePoint } from './messages';

/** OurAirports gives a field that has no code a serial number, as in FR-0123, which no pilot knows. */
const SERIAL_NUMBER = /^[A-Z]{2}-\d+$/;

export function pointOf({ code, name, lat, lon }: Place): RoutePoint {
  const known = SERIAL_NUMBER.test(code) ? name : code || name;
  return { name: known.slice(0, MAX_NAME_LENGTH) || 'Unnamed', lat, lon };
}
