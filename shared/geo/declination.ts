import { calculateMagVarForDecimalYear, MODEL_EPOCH, MODEL_VALID_UNTIL } from 'magvar';
import type { LatLon } from './point';

/** East positive, by the World Magnetic Model. A year outside the model takes its nearer end, and none its middle. */
export function declinationAt({ lat, lon }: LatLon, year = (MODEL_EPOCH + MODEL_VALID_UNTIL) / 2): number {
  return calculateMagVarForDecimalYear(
    Math.min(Math.max(year, MODEL_EPOCH), MODEL_VALID_UNTIL - 0.01),
    lat,
    lon,
  );
}
