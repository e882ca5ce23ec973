import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import type { LatLon } from '../geo/point';
import type { Place } from '../map/model';
import { latLonSchema, type Route, type UserWaypoint } from '../monitor/navigation/messages';

export const MAX_ROUTE_FILE_BYTES = 700_000;

/** The nearest first. It is null when no airports are installed. */
export const askNearest: Command<{ from: LatLon; madeUp: boolean }, readonly Place[] | null> = defineCommand(
  'nav.nearest',
  'view',
  z.strictObject({ from: latLonSchema, madeUp: z.boolean() }),
);

export const searchPlaces: Command<{ text: string; near?: LatLon; madeUp: boolean }, readonly Place[]> =
  defineCommand(
    'nav.search',
    'view',
    z.strictObject({ text: z.string().max(60), near: latLonSchema.optional(), madeUp: z.boolean() }),
  );

export interface RouteFile {
  readonly routes: readonly Route[];
  readonly waypoints: readonly UserWaypoint[];
}

/** The paths of the route files in the data folder's `routes`, and on drives. */
export const listRouteFiles: Command<object, readonly string[]> = defineCommand(
  'nav.listFiles',
  'view',
  z.strictObject({}),
);

/** Reads a file that the page sends, or else one that was listed. It changes no route. */
export const readRouteFile: Command<{ name: string; base64?: string }, RouteFile> = defineCommand(
  'nav.readFile',
  'operate',
  z.strictObject({ name: z.string().max(1000), base64: z.string().optional() }),
);
