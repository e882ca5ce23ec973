import { rankOf, type Airport, type Place } from '#shared/map/model';
import { NAUTICAL_MILE } from '#shared/signals/units';
import { features, featuresAround, leastRank } from '../data/features';
import { RANK, type Pen } from '../drawing/labels';
import { DISC, lineThrough, mark, stroke, type Layer, type Scene } from '../drawing/layer';
import { centredOn, Room } from '../drawing/placement';
import { once } from '../drawing/shape';
import { along, apart, toWorld, type Point } from '../drawing/view';

export const TRIANGLE = new Path2D('M0-9 9 7H-9Z');
const HEXAGON = new Path2D('M-5-9H5L10 0 5 9H-5L-10 0ZM0-1V1');
const STRIP = new Path2D('M-2-15H2V15H-2Z');
const MAST = new Path2D('M-7 9Q0 4 0-10Q0 4 7 9');
const CROSS = new Path2D('M-7-7 7 7M7-7-7 7');
const HELIPAD = new Path2D('M-6-8V8M6-8V8M-6 0H6');
const FIELD = new Path2D('M-7-7H7V7H-7Z');

const NAMES_WITHIN = 5 * NAUTICAL_MILE;
const LONGEST_NAME = 18;

/** A runway is drawn to scale once it is longer than its airport's symbol. */
const TO_SCALE_FROM_EMS = 1.8;
const NUMBERS_FROM_EMS = 5;

const worldOf = once((place: Place) => toWorld(place));
const byImportance = once((places: readonly Place[]) =>
  places.toSorted(
    (a, b) => rankOf(b) - rankOf(a) || Number(b.kind === 'airport') - Number(a.kind === 'airport'),
  ),
);

export interface ShownPlace {
  readonly place: Place;
  readonly at: Point;
}

/** Those that the range allows and that have room, the most important first. */
export function placesShown(scene: Scene): ShownPlace[] {
  const { view, range, em, compact } = scene;
  const least = Math.max(leastRank(range), compact ? 1 : 0);
  const room = new Room(view);
  return byImportance(featuresAround(scene).places).flatMap((place) => {
    if (rankOf(place) < least) return [];
    const at = view.pixelOfWorld(worldOf(place));
    const spot = centredOn(at, { width: em * 0.8, height: em * 0.8 });
    // An airport's runways may reach into view from well outside it.
    if (!view.shows(at, place.kind === 'airport' ? 3000 / view.metresPerPixel : 0) || !room.isFree(spot))
      return [];
    room.reserve(spot);
    return { place, at };
  });
}

function runwaysToScale(
  { runways }: Airport,
  { view, em }: Scene,
): { name: string; ends: [Point, Point]; width: number }[] {
  const drawn = runways.flatMap(({ name, ends, width = 30 }) =>
    ends ? { name, width, ends: [view.pixelOf(ends[0]), view.pixelOf(ends[1])] as [Point, Point] } : [],
  );
  return drawn.some(({ ends }) => apart(...ends) >= em * TO_SCALE_FROM_EMS) ? drawn : [];
}

const OUTLINES: Readonly<Record<string, Path2D>> = {
  heliport: HELIPAD,
  closed: CROSS,
  outlanding: FIELD,
  water: DISC,
  obstacle: MAST,
};

function drawSymbol(pen: Pen, { place, at }: ShownPlace, { view, em, palette }: Scene): number {
  const rank = rankOf(place);
  if (place.kind !== 'airport' || rank === 0) {
    const outline = place.kind === 'navaid' ? HEXAGON : (OUTLINES[place.type] ?? TRIANGLE);
    const radius = em * (rank > 0 ? 0.36 : 0.28);
    mark(pen, outline, at, { radius, colour: palette.grey, hollow: true });
    return radius;
  }
  const radius = em * (0.28 + 0.06 * rank);
  const heading = place.runways[0]?.heading;
  mark(pen, DISC, at, { radius, colour: palette.green, hollow: rank === 1 });
  if (heading !== undefined)
    mark(pen, STRIP, at, { radius, colour: palette.white, turn: view.turnOf(heading) });
  return radius * 1.3;
}

function captionOf({ code, name: whole }: Place, { range, compact }: Scene): string {
  const name = whole.replace(
    / (International )?(Air(port|field|strip| Base)|Aerodrome|Heliport|Glider Field)$/,
    '',
  );
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1).trimEnd()}…` : name;
  // A code with a dash is only a database's serial number.
  if (code === '' || code.includes('-')) return short;
  return range <= NAMES_WITHIN && !compact ? `${code}\n${short}` : code;
}

/** Airports with their runways, navaids and waypoints. */
export const placesLayer: Layer = {
  watch: ({ overlay }) => features.watch(overlay),

  overlay(pen, scene, labels) {
    const { view, em, palette } = scene;
    for (const shown of placesShown(scene).reverse()) {
      const { place, at } = shown;
      const runways = place.kind === 'airport' ? runwaysToScale(place, scene) : [];
      for (const { name, ends, width } of runways) {
        const [from, to] = ends;
        stroke(pen, lineThrough(from, to), {
          colour: palette.white,
          width: Math.max(3, width / view.metresPerPixel),
          edged: true,
        });
        if (apart(from, to) < em * NUMBERS_FROM_EMS) continue;
        const turn = Math.atan2(to.x - from.x, from.y - to.y);
        name.split('/').forEach((text, end) => {
          const places = [1, 2].map((ems) =>
            end === 0 ? along(from, turn, -em * ems) : along(to, turn, em * ems),
          );
          labels.offer({ text, colour: palette.white, size: 0.62, rank: RANK.airport + 1, at: places });
        });
      }
      const radius = runways.length > 0 ? em : drawSymbol(pen, shown, scene);
      labels.avoid(at, radius);
      const isAirfield = place.kind === 'airport' && rankOf(place) > 0;
      if (!view.shows(at) || (scene.compact && !isAirfield)) continue;
      labels.offer({
        text: isAirfield ? captionOf(place, scene) : captionOf(place, { ...scene, compact: true }),
        colour: isAirfield ? palette.green : palette.grey,
        size: isAirfield ? undefined : 0.6,
        rank: (isAirfield ? RANK.airport + 1 : RANK.minor) - rankOf(place) / 4,
        at: { ...at, radius },
      });
    }
  },
};
