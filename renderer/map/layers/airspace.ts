import type { Airspace, AirspaceClass } from '#shared/map/model';
import { airspaceTopic } from '#shared/monitor/airspace/messages';
import { NAUTICAL_MILE } from '#shared/signals/units';
import { features, featuresAround } from '../data/features';
import { allOf, topicNow, watchTopic } from '../data/watch';
import { RANK } from '../drawing/labels';
import { stroke, type Layer, type Scene } from '../drawing/layer';
import type { Palette } from '../drawing/palette';
import { once, pathOf, shapeOf, turnsInto, type Shape } from '../drawing/shape';
import type { Point } from '../drawing/view';

interface Style {
  readonly colour: keyof Palette & `airspace-${string}`;
  readonly dash?: readonly number[];
  /** The widest range that shows it, in nautical miles. */
  readonly within: number;
}

const CONTROLLED: Style = { colour: 'airspace-controlled', within: 100 };
const MINOR: Style = { colour: 'airspace-other', dash: [2, 4], within: 20 };

/** Red and amber are for threats, and magenta for the route, so a chart's own colours cannot be used. */
const STYLES: Partial<Record<AirspaceClass, Style>> = {
  A: CONTROLLED,
  B: CONTROLLED,
  C: CONTROLLED,
  D: CONTROLLED,
  CTR: { ...CONTROLLED, dash: [9, 5] },
  E: { ...CONTROLLED, dash: [2, 4], within: 30 },
  prohibited: { colour: 'airspace-restricted', within: 100 },
  restricted: { colour: 'airspace-restricted', within: 50 },
  danger: { colour: 'airspace-restricted', dash: [9, 5], within: 50 },
};

const LETTERS: Partial<Record<AirspaceClass, string>> = {
  prohibited: 'P',
  restricted: 'R',
  danger: 'DNG',
  gliding: 'GLD',
  other: '',
};

const BOLD_WITHIN = 20 * NAUTICAL_MILE;
const LABELS_WITHIN = 30 * NAUTICAL_MILE;
const MOST_LABELS = 24;

const styleOf = (airspace: Airspace): Style => STYLES[airspace.class] ?? MINOR;
const shapeOfAirspace = once(({ ring }: Airspace) => shapeOf(ring));

function threats(): Set<string> {
  return new Set(topicNow(airspaceTopic).contacts.flatMap(({ id, alert }) => (alert ? [id] : [])));
}

export function airspaceColour(airspace: Airspace, palette: Palette): string {
  return threats().has(airspace.id) ? palette.amber : palette[styleOf(airspace).colour];
}

export const classLetters = (airspace: Airspace): string => LETTERS[airspace.class] ?? airspace.class;

/** One that is being warned of is shown at any range, and comes last, to lie on top. */
function inView(scene: Scene): Airspace[] {
  const warned = threats();
  return featuresAround(scene)
    .airspaces.filter((each) => warned.has(each.id) || scene.range <= styleOf(each).within * NAUTICAL_MILE)
    .filter((each) => turnsInto(scene.view, shapeOfAirspace(each)).length > 0)
    .sort((a, b) => Number(warned.has(a.id)) - Number(warned.has(b.id)));
}

/** A place on an outline, and the way into the airspace from it. */
interface Foothold extends Point {
  readonly inwards: number;
}

/** Evenly along the outline and fixed to the ground, so that a label keeps its place while the map moves. */
function footholdsOn({ points }: Shape, spacing: number): Foothold[] {
  const edges = points.map((from, index) => [from, points[(index + 1) % points.length] ?? from] as const);
  const clockwise = edges.reduce((area, [a, b]) => area + (a.x - b.x) * (a.y + b.y), 0) > 0;
  const found: Foothold[] = [];
  let ahead = spacing / 2;
  for (const [a, b] of edges) {
    const [x, y] = [b.x - a.x, b.y - a.y];
    const length = Math.hypot(x, y);
    const inwards = (Math.atan2(x, -y) * 180) / Math.PI + (clockwise ? 90 : -90);
    for (; ahead < length; ahead += spacing)
      found.push({ x: a.x + (x * ahead) / length, y: a.y + (y * ahead) / length, inwards });
    ahead -= length;
  }
  return found;
}

const footholds = once<Shape, { spacing?: number; found: Foothold[] }>(() => ({ found: [] }));

/** Just inside the outline, so that it is plain which side the limits belong to. */
function labelPlaces(airspace: Airspace, { view, em }: Scene): Point[] {
  const shape = shapeOfAirspace(airspace);
  if (Math.min(shape.right - shape.left, shape.bottom - shape.top) * view.scale < em * 4.5) return [];
  const spacing = 2 ** Math.round(Math.log2((em * 5) / view.scale));
  const kept = footholds(shape);
  if (kept.spacing !== spacing) Object.assign(kept, { spacing, found: footholdsOn(shape, spacing) });
  return kept.found.flatMap((foothold) => {
    const { x, y } = view.pixelOfWorld(foothold);
    if (!view.shows({ x, y })) return [];
    const turn = view.turnOf(foothold.inwards);
    return { x: x + Math.sin(turn) * em * 2.4, y: y - Math.cos(turn) * em * 1.3 };
  });
}

const brief = (limit: string): string => limit.replace(/ ?ft\b/i, '').replace(/ A?MSL$/, '');
export const floorOf = ({ floor }: Airspace): number => ('metres' in floor ? floor.metres : 0);

export const airspaceLayer: Layer = {
  watch({ ground }) {
    let warned = '';
    const redrawIfWarned = (): void => {
      const before = warned;
      warned = [...threats()].join('\n');
      if (warned !== before) ground();
    };
    return allOf(features.watch(ground), watchTopic(airspaceTopic, redrawIfWarned));
  },

  ground(pen, scene) {
    const { view, palette, range, compact } = scene;
    const warned = threats();
    for (const airspace of inView(scene)) {
      const [path, colour] = [
        pathOf(view, [shapeOfAirspace(airspace)], true),
        airspaceColour(airspace, palette),
      ];
      const { dash } = styleOf(airspace);
      const threatens = warned.has(airspace.id);
      const near = range <= BOLD_WITHIN && !compact && styleOf(airspace) !== MINOR;
      // A band along the inside of its edge, since an amber fill would pass for terrain near our height.
      if (threatens) {
        pen.save();
        pen.clip(path);
        pen.globalAlpha = 0.35;
        stroke(pen, path, { colour, width: compact ? 12 : 22 });
        pen.restore();
      } else if (airspace.class === 'prohibited') {
        Object.assign(pen, { globalAlpha: 0.2, fillStyle: colour });
        pen.fill(path);
      }
      pen.globalAlpha = threatens || range <= BOLD_WITHIN ? 1 : 0.6;
      stroke(pen, path, { colour, dash, width: threatens ? 3 : near ? 1.5 : 1 });
      pen.globalAlpha = 1;
    }
  },

  overlay(_, scene, labels) {
    if (scene.compact || scene.range > LABELS_WITHIN) return;
    const warned = threats();
    const lowestFirst = inView(scene).sort(
      (a, b) => Number(warned.has(b.id)) - Number(warned.has(a.id)) || floorOf(a) - floorOf(b),
    );
    let count = 0;
    for (const airspace of lowestFirst) {
      const at = labelPlaces(airspace, scene);
      if (at.length === 0) continue;
      const text =
        `${classLetters(airspace)} ${brief(airspace.ceiling.text)}\n${brief(airspace.floor.text)}`.trim();
      const rank = warned.has(airspace.id) ? RANK.route : RANK.airspace;
      labels.offer({
        text,
        at,
        rank,
        ruled: true,
        size: 0.62,
        colour: airspaceColour(airspace, scene.palette),
      });
      if (++count === MOST_LABELS) return;
    }
  },
};
