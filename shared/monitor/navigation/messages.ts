import { z } from 'zod';
import { defineCommand } from '../../contract/command';
import { defineTopic } from '../../contract/topic';
import type { LatLon } from '../../geo/point';

export const MAX_ROUTE_POINTS = 200;
export const MAX_USER_WAYPOINTS = 200;
export const MAX_NAME_LENGTH = 40;

export const latLonSchema = z.object({
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
});

const name = z.string().min(1).max(MAX_NAME_LENGTH);

/** It carries its own position, so that a route needs no map data. */
export const routePointSchema = latLonSchema.extend({ name });
export type RoutePoint = z.output<typeof routePointSchema>;

/** A `strip` is one that can be landed on, and counts among the nearest airfields. */
export const userWaypointSchema = routePointSchema.extend({ strip: z.boolean().optional() });
export type UserWaypoint = z.output<typeof userWaypointSchema>;

export const routeSchema = z.strictObject({
  name: z.string().max(MAX_NAME_LENGTH),
  points: z.array(routePointSchema).max(MAX_ROUTE_POINTS),
});
export type Route = z.output<typeof routeSchema>;

export interface Leg {
  /** Where a Direct-to began, or the route's point before. It is null until there has been a position. */
  readonly from: LatLon | null;
  readonly to: RoutePoint;
}

export interface RouteStatus extends Route {
  /** The place in `points` of the one being flown to. It is null with no route, or in a Direct-to that leaves it. */
  readonly active: number | null;
  /** What is being flown, and is drawn in magenta. */
  readonly leg: Leg | null;
  readonly isDirect: boolean;
}

export const routeTopic = defineTopic<RouteStatus>('route', {
  name: '',
  points: [],
  active: null,
  leg: null,
  isDirect: false,
});

export const userWaypointsTopic = defineTopic<readonly UserWaypoint[]>('userWaypoints', []);

const index = z.int().min(0).max(MAX_ROUTE_POINTS);
const nothing = z.strictObject({});

/** After a point that is still to come on the route, the route goes on from there. */
export const directTo = defineCommand('nav.direct', 'operate', z.strictObject({ point: routePointSchema }));
export const cancelDirect = defineCommand('nav.cancelDirect', 'operate', nothing);

/** Flies to the route's point at `index`: along its leg, or `direct` from here. */
export const activateLeg = defineCommand(
  'nav.activate',
  'operate',
  z.strictObject({ index, direct: z.boolean().optional() }),
);

/** Replaces the route. One with no points clears it. */
export const setRoute = defineCommand('nav.setRoute', 'operate', routeSchema);
export const reverseRoute = defineCommand('nav.reverse', 'operate', nothing);

/** Before the point at `index`, or at the end. */
export const addRoutePoint = defineCommand(
  'nav.addPoint',
  'operate',
  z.strictObject({ point: routePointSchema, index: index.optional() }),
);
export const removeRoutePoint = defineCommand('nav.removePoint', 'operate', z.strictObject({ index }));
export const moveRoutePoint = defineCommand('nav.movePoint', 'operate', z.strictObject({ index, to: index }));

/** Each replaces the one of its name. */
export const saveWaypoints = defineCommand(
  'nav.saveWaypoints',
  'operate',
  z.strictObject({ waypoints: z.array(userWaypointSchema).max(MAX_USER_WAYPOINTS) }),
);
export const removeWaypoint = defineCommand('nav.removeWaypoint', 'operate', z.strictObject({ name }));
