import { pointOf } from '../monitor/navigation/place';
import { nearestSurvey, type NearestReport } from '../monitor/navigation/nearest';
import type { Surveyor } from './surveyor';

export const nearestSurveyor: Surveyor<NearestReport> = {
  survey: nearestSurvey,
  report(aircraft, world) {
    if (!world.hasPlaces) return null;
    const [nearest] = world.nearestAirfields(aircraft, 1);
    return { airfield: nearest ? pointOf(nearest.airport) : null };
  },
};
