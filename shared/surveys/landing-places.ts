import { boxAround, boxContains } from '../geo/box';
import { roughDistance } from '../geo/geodesy';
import type { LatLon } from '../geo/point';
import { isAirfield, type Runway } from '../map/model';
import type { World } from '../map/world';
import type { RoutePoint } from '../monitor/navigation/messages';
import { pointOf } from '../monitor/navigation/place';
import { NAUTICAL_MILE } from '../signals/units';
import type { Aircraft } from './aircraft';

/** Small fields' listed elevations are often guesses, and the terrain's is good on open, level ground. */
const BELIEVED_WITHIN_M = 10;
/** An aircraft on the sea may read this far below it. */
const GPS_ERROR_M = 15;
/** Dry land below sea level says nothing of a place that is farther off, which may be on the sea. */
const SAME_BASIN_M = 15 * NAUTICAL_MILE;

export const TAKEOFF = 'Take-off';

export interface LandingPlace extends RoutePoint {
  readonly elevation: number;
  readonly runways: readonly Runway[];
}

/** Ground below sea level may be the sea floor, but an airfield shows that there is dry land down to its own level. */
export function lowestLandBy(places: readonly { readonly elevation: number }[]): number {
  return Math.min(0, ...places.map(({ elevation }) => elevation));
}

export function groundAt(world: World, point: LatLon, lowestLand = 0): number | null {
  const elevation = world.elevationAt(point);
  return typeof elevation === 'number' ? Math.max(lowestLand, elevation) : null;
}

/** Where an elevation is known without the terrain data. */
interface Level extends LatLon {
  readonly elevation: number;
}

function takeoffLevels({ takeoff, takeoffAltitude }: Aircraft): Level[] {
  return takeoff && takeoffAltitude !== null && takeoffAltitude < -GPS_ERROR_M
    ? [{ ...takeoff, elevation: takeoffAltitude }]
    : [];
}

const lowestLandAt = (point: LatLon, levels: readonly Level[]): number =>
  lowestLandBy(levels.filter((level) => level.elevation < 0 && roughDistance(point, level) <= SAME_BASIN_M));

/** The airfields around the aircraft, the user's strips and where it took off. One of unknown height is left out. */
export function landingPlaces(aircraft: Aircraft, world: World, withinM: number): LandingPlace[] {
  const box = boxAround(aircraft, withinM);
  const placed = (
    point: RoutePoint,
    levels: readonly Level[],
    runways: readonly Runway[] = [],
    listed?: number,
  ): LandingPlace[] => {
    const ground = groundAt(world, point, Math.min(0, listed ?? lowestLandAt(point, levels)));
    const isBelieved = listed !== undefined && Math.abs(listed - (ground ?? listed)) <= BELIEVED_WITHIN_M;
    const elevation = isBelieved ? listed : ground;
    return elevation === null
      ? []
      : [{ name: point.name, lat: point.lat, lon: point.lon, elevation, runways }];
  };
  const own = [...aircraft.strips, ...(aircraft.takeoff ? [{ name: TAKEOFF, ...aircraft.takeoff }] : [])];
  const stoodAt = takeoffLevels(aircraft);
  const airfields = world
    .placesIn(box, 1)
    .filter(isAirfield)
    .flatMap((airport) => placed(pointOf(airport), stoodAt, airport.runways, airport.elevation));
  return [
    ...airfields,
    ...own
      .filter((point) => boxContains(box, point))
      .flatMap((point) => placed(point, [...airfields, ...stoodAt])),
  ];
}
