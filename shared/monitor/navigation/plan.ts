import { z } from 'zod';
import { roughDistance } from '../../geo/geodesy';
import type { LatLon } from '../../geo/point';
import {
  latLonSchema,
  MAX_ROUTE_POINTS,
  routePointSchema,
  routeSchema,
  type Leg,
  type Route,
  type RoutePoint,
  type RouteStatus,
} from './messages';

/** Points closer than this are one place. */
export const SAME_PLACE_M = 50;

export const planSchema = routeSchema.extend({
  version: z.literal(1),
  /** The route's point that is flown to, or will be once a diversion is cancelled. */
  next: z.int().min(0),
  /** While it is set, the leg runs from where the aircraft was, and not from the point before. */
  direct: z.object({ from: latLonSchema.nullable(), diversion: routePointSchema.nullable() }).nullable(),
  /** The leg to begin with has yet to be chosen, which takes a position. */
  isJoining: z.boolean(),
});

/** The route and how far along it we are. It is changed in place. */
export type Plan = z.output<typeof planSchema>;

export const emptyPlan = (): Plan => ({
  version: 1,
  name: '',
  points: [],
  next: 0,
  direct: null,
  isJoining: false,
});

export function legOf({ points, next, direct }: Plan): Leg | null {
  const to = direct?.diversion ?? points[next];
  return to ? { from: direct ? direct.from : (points[next - 1] ?? null), to } : null;
}

/** The points that follow the one being flown to. */
export const pointsAfter = ({ points, next, direct }: Plan): RoutePoint[] =>
  direct?.diversion ? [] : points.slice(next + 1);

export function statusOf(plan: Plan): RouteStatus {
  const { name, points, next, direct } = plan;
  const active = direct?.diversion || points.length === 0 ? null : next;
  return { name, points, active, leg: legOf(plan), isDirect: direct !== null };
}

/** The first point has no leg, so it is always flown to directly. */
export function activate(plan: Plan, index: number, isDirect = false): void {
  if (index >= plan.points.length) return;
  plan.next = index;
  plan.direct = isDirect || index === 0 ? { from: null, diversion: null } : null;
  plan.isJoining = false;
}

export const isSamePlace = (a: LatLon, b: LatLon): boolean => roughDistance(a, b) < SAME_PLACE_M;

export function goDirect(plan: Plan, point: RoutePoint): void {
  const index = plan.points.findIndex((other, place) => place >= plan.next && isSamePlace(other, point));
  if (index >= 0) activate(plan, index, true);
  else plan.direct = { from: null, diversion: point };
}

export function resumeRoute(plan: Plan): void {
  plan.direct = null;
  if (!plan.isJoining) activate(plan, plan.next);
}

export function replaceRoute(plan: Plan, { name, points }: Route): void {
  Object.assign(plan, emptyPlan(), { name, points, isJoining: points.length > 0 });
}

/** Guidance stays with the point that it had, unless that is gone or a new one is put straight before it. */
function edit(plan: Plan, points: RoutePoint[], target = plan.points[plan.next]): void {
  const before = plan.points[plan.next];
  const kept = target ? points.indexOf(target) : -1;
  // A route that has not been begun is joined afresh, since its first point may be where we stand.
  const isJoining = points.length > 0 && (plan.isJoining || plan.points.length < 2);
  const next = kept >= 0 ? kept : Math.max(0, Math.min(plan.next, points.length - 1));
  Object.assign(plan, { name: '', points, next, isJoining });
  if (plan.direct?.diversion) return;
  if (points.length === 0) plan.direct = null;
  else if (points[next] !== before || (next === 0 && !plan.direct))
    plan.direct = { from: null, diversion: null };
}

function inserted(points: readonly RoutePoint[], index: number, point: RoutePoint): RoutePoint[] {
  return [...points.slice(0, index), point, ...points.slice(index)];
}

const without = (points: readonly RoutePoint[], index: number): RoutePoint[] =>
  points.filter((_, place) => place !== index);

export function addPoint(plan: Plan, point: RoutePoint, index = plan.points.length): void {
  if (plan.points.length >= MAX_ROUTE_POINTS) return;
  edit(plan, inserted(plan.points, index, point), index === plan.next ? point : undefined);
}

export function removePoint(plan: Plan, index: number): void {
  if (index < plan.points.length) edit(plan, without(plan.points, index));
}

export function movePoint(plan: Plan, index: number, to: number): void {
  const point = plan.points[index];
  if (point) edit(plan, inserted(without(plan.points, index), to, point));
}
