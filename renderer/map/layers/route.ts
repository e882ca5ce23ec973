import { courseBetween, destination } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import {
  routeTopic,
  userWaypointsTopic,
  type RoutePoint,
  type RouteStatus,
} from '#shared/monitor/navigation/messages';
import { allOf, topicNow, watchTopic } from '../data/watch';
import { RANK } from '../drawing/labels';
import { mark, stroke, type Layer } from '../drawing/layer';
import { once, pathOf, shapeOf, type Shape } from '../drawing/shape';
import { TRIANGLE } from './places';

const STAR = new Path2D('M0-10 3-3 10 0 3 3 0 10-3 3-10 0-3-3Z');

/** A leg is flown as a geodesic, which curves on this projection. Pieces this short keep within a few metres of it. */
const PIECE_METRES = 10_000;

function legShape(from: LatLon, to: LatLon): Shape {
  const { bearing, distance } = courseBetween(from, to);
  const count = Math.ceil(distance / PIECE_METRES) || 1;
  return shapeOf(
    Array.from({ length: count + 1 }, (_, piece) => destination(from, bearing, (distance * piece) / count)),
  );
}

const shapesOf = once(({ points, leg, active }: RouteStatus) => {
  const legs = points.slice(1).map((to, index) => legShape(points[index] ?? to, to));
  const flown = active ?? 0;
  return {
    behind: legs.slice(0, flown),
    ahead: legs.slice(flown),
    active: leg?.from ? [legShape(leg.from, leg.to)] : [],
  };
});

/** The route's points, the one being flown to, and the user's own. */
export function ownPoints(): RoutePoint[] {
  const { points, leg } = topicNow(routeTopic);
  const all = [...(leg ? [leg.to] : []), ...points, ...topicNow(userWaypointsTopic)];
  return [...new Map(all.map((point) => [`${point.lat} ${point.lon}`, point])).values()];
}

export const routeLayer: Layer = {
  watch: ({ overlay }) => allOf(watchTopic(routeTopic, overlay), watchTopic(userWaypointsTopic, overlay)),

  overlay(pen, { view, palette, em, compact }, labels) {
    const route = topicNow(routeTopic);
    const { behind, ahead, active } = shapesOf(route);
    const width = em * (compact ? 0.14 : 0.2);
    stroke(pen, pathOf(view, behind), { colour: palette.grey, width: width / 2 });
    stroke(pen, pathOf(view, ahead), { colour: palette.white, width: width * 0.75, edged: true });
    stroke(pen, pathOf(view, active), { colour: palette.magenta, width, edged: true });
    for (const point of ownPoints()) {
      const at = view.pixelOf(point);
      if (!view.shows(at)) continue;
      const isHere = (other: LatLon | undefined): boolean =>
        other?.lat === point.lat && other.lon === point.lon;
      const [isNext, onRoute] = [isHere(route.leg?.to), route.points.some(isHere)];
      const colour = isNext ? palette.magenta : onRoute ? palette.white : palette.cyan;
      const radius = em * 0.42;
      mark(pen, isNext || onRoute ? STAR : TRIANGLE, at, { radius, colour });
      labels.avoid(at, radius);
      labels.offer({
        text: point.name,
        colour,
        rank: isNext || onRoute ? RANK.route : RANK.airport,
        at: { ...at, radius: em * 0.6 },
      });
    }
  },
};
