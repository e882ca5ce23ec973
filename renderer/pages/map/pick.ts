import type { LatLon } from '#shared/geo/point';
import type { Place } from '#shared/map/model';
import type { RoutePoint } from '#shared/monitor/navigation/messages';
import type { Target } from '#shared/monitor/traffic/messages';
import { TRAFFIC } from '#shared/monitor/traffic/messages';
import { placeOf } from '../../map/data/traffic';
import type { Scene } from '../../map/drawing/layer';
import { apart, type Point } from '../../map/drawing/view';
import { placesShown } from '../../map/layers/places';
import { ownPoints } from '../../map/layers/route';
import { rowsOf } from '../../store/tables';

/** What lay under a touch. */
export interface Picked {
  readonly position: LatLon;
  readonly places: readonly Place[];
  readonly points: readonly RoutePoint[];
  /** Their keys in the traffic table, since their figures move on. */
  readonly targets: readonly string[];
}

const FINGER_EMS = 1.3;
const LEAST_FINGER = 24;
const MOST_OF_A_KIND = 3;

/** Runways drawn to scale are touched as their airport, so each gives points along its length. */
function spotsOf(place: Place): LatLon[] {
  const runways = place.kind === 'airport' ? place.runways : [];
  const along = runways.flatMap(({ ends }) =>
    ends
      ? Array.from({ length: 21 }, (_, step) => ({
          lat: ends[0].lat + ((ends[1].lat - ends[0].lat) * step) / 20,
          lon: ends[0].lon + ((ends[1].lon - ends[0].lon) * step) / 20,
        }))
      : [],
  );
  return [place, ...along];
}

export function pick(scene: Scene, at: Point): Picked {
  const { view, em, aircraft } = scene;
  function under<Thing>(things: readonly Thing[], spots: (thing: Thing) => readonly LatLon[]): Thing[] {
    return things
      .map((thing) => ({
        thing,
        away: Math.min(...spots(thing).map((spot) => apart(view.pixelOf(spot), at))),
      }))
      .filter(({ away }) => away <= Math.max(LEAST_FINGER, em * FINGER_EMS))
      .sort((a, b) => a.away - b.away)
      .slice(0, MOST_OF_A_KIND)
      .map(({ thing }) => thing);
  }
  const places = under(
    placesShown(scene).map(({ place }) => place),
    spotsOf,
  );
  const traffic: [string, Target][] = aircraft ? [...(rowsOf(TRAFFIC) ?? [])] : [];
  return {
    position: view.positionAt(at),
    places,
    points: under(ownPoints(), (point) => [point]).filter(
      (point) => !places.some(({ lat, lon }) => lat === point.lat && lon === point.lon),
    ),
    targets: under(traffic, ([, target]) => [placeOf(target) ?? []].flat()).map(([key]) => key),
  };
}
