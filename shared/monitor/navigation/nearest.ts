import { courseBetween, roughDistance, type Course } from '../../geo/geodesy';
import type { LatLon } from '../../geo/point';
import type { Survey } from '../survey';
import { z } from 'zod';
import { routePointSchema, type RoutePoint } from './messages';

const reportSchema = z.object({ airfield: routePointSchema.nullable() });
export type NearestReport = z.output<typeof reportSchema>;

export const nearestSurvey: Survey<NearestReport> = { name: 'nearest', report: reportSchema };

export function nearestOf(
  places: readonly RoutePoint[],
  at: LatLon,
): (Course & { name: string }) | undefined {
  const [nearest] = [...places].sort((a, b) => roughDistance(at, a) - roughDistance(at, b));
  return nearest && { name: nearest.name, ...courseBetween(at, nearest) };
}
