import { boxAround } from '#shared/geo/box';
import { roughDistance } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import { isAirfield, type Airport } from '#shared/map/model';
import { routeTopic } from '#shared/monitor/navigation/messages';
import { featuresIn } from '../../../map/data/features';
import { placeOf, targetsNow } from '../../../map/data/traffic';
import { topicNow } from '../../../map/data/watch';
import type { RunwayOutline, Sights, Spot } from './sights';

export interface Mark extends Spot {
  readonly kind: 'airport' | 'waypoint' | 'traffic' | 'caution' | 'warning';
  readonly text: string;
}

export interface Marks {
  readonly runways: readonly RunwayOutline[];
  readonly points: readonly Mark[];
}

const MARKS_WITHIN_M = 20_000;
const MOST_AIRFIELDS = 8;
const MOST_TARGETS = 8;

/** Close to a field its flag would only hide the runway. */
const FLAG_FROM_M = 4000;

/** The room that a flag's text takes, in the ladder's units. */
const LABEL = { width: 64, height: 20 };

/** The nearest first, and undefined until they have come. The question changes only every tenth of a degree. */
export function airfieldsAround(place: LatLon): Airport[] | undefined {
  const snapped = { lat: Math.round(place.lat * 10) / 10, lon: Math.round(place.lon * 10) / 10 };
  return featuresIn(boxAround(snapped, 1.5 * MARKS_WITHIN_M), 1, 5000)
    ?.places.filter(isAirfield)
    .filter((airport) => roughDistance(place, airport) < MARKS_WITHIN_M)
    .sort((a, b) => roughDistance(place, a) - roughDistance(place, b))
    .slice(0, MOST_AIRFIELDS);
}

function trafficMarks(sights: Sights): Mark[] {
  return targetsNow()
    .flatMap((target): Mark[] => {
      const { relativeHeight, alarm, onGround } = target;
      const place = placeOf(target);
      if (!place || relativeHeight === null || onGround) return [];
      const spot = sights.spotOf(place, sights.eye.height + relativeHeight);
      if (!spot || (alarm === 0 && spot.distance > MARKS_WITHIN_M)) return [];
      return [{ ...spot, kind: alarm === 3 ? 'warning' : alarm > 0 ? 'caution' : 'traffic', text: '' }];
    })
    .slice(0, MOST_TARGETS)
    .reverse();
}

export function marksFor(sights: Sights, airfields: readonly Airport[]): Marks {
  const flags: Mark[] = [];
  const next = topicNow(routeTopic).leg?.to;
  const ahead = next && sights.spotOf(next);
  if (next && ahead) flags.push({ ...ahead, kind: 'waypoint', text: next.name });
  for (const airport of airfields) {
    const spot = sights.spotOf(airport);
    if (!spot || spot.distance < FLAG_FROM_M || sights.isHidden(airport)) continue;
    if (flags.some(({ x, y }) => Math.abs(x - spot.x) < LABEL.width && Math.abs(y - spot.y) < LABEL.height))
      continue;
    flags.push({ ...spot, kind: 'airport', text: airport.code || airport.name.slice(0, 7) });
  }
  return {
    runways: airfields.flatMap((airport) =>
      airport.runways.flatMap((runway) => sights.outlineOf(runway, airport) ?? []),
    ),
    points: [...flags, ...trafficMarks(sights)],
  };
}
