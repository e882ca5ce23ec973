import { TRAFFIC, type Target } from '#shared/monitor/traffic/messages';
import { FOOT, NAUTICAL_MILE } from '#shared/signals/units';
import { watchSignals } from '../../store/signals';
import { watchRows } from '../../store/tables';
import { heightTag, placeOf, targetsNow, TRAFFIC_COUNT } from '../data/traffic';
import { allOf } from '../data/watch';
import { RANK, type Labels, type Pen } from '../drawing/labels';
import { circleAround, DISC, lineThrough, mark, stroke, type Layer, type Scene } from '../drawing/layer';
import { along, type Point } from '../drawing/view';

const ARROWHEAD = new Path2D('M0-10 8 9 0 4.5-8 9Z');
const DIAMOND = new Path2D('M0-9 8 0 0 9-8 0Z');
const TREND = new Path2D('M0-10 6-1H2V10H-2V-1H-6Z');

/** As in TCAS, a target this close is filled in. */
const PROXIMATE = { range: 6 * NAUTICAL_MILE, height: 1200 * FOOT };
const VECTOR_SECONDS = 30;
const CALLSIGNS_WITHIN = 10 * NAUTICAL_MILE;

function colourOf({ alarm, onGround }: Target, { palette }: Scene): string {
  return alarm === 3 ? palette.red : alarm > 0 ? palette.amber : onGround ? palette.grey : palette.white;
}

/** Its height stands above it if it is above us, and below if below. */
function tag(pen: Pen, target: Target, at: Point, radius: number, scene: Scene, labels: Labels): void {
  const { em, units } = scene;
  const colour = colourOf(target, scene);
  const text = target.onGround ? '' : heightTag(target, units);
  const side = (target.relativeHeight ?? 0) < 0 ? 1 : -1;
  const [down, across] = [radius + Math.max(11, em * 0.7), radius + em * 2.2];
  const places = [0, 1, -1].flatMap((x) =>
    [side, 0, -side].map((y) => ({ x: at.x + x * across, y: at.y + y * down })),
  );
  if (text) labels.offer({ text, colour, size: 0.8, rank: RANK.traffic - target.alarm, at: places });
  if (target.trend !== 'climbing' && target.trend !== 'descending') return;
  const beside = { x: at.x + radius + em * 0.35, y: at.y };
  mark(pen, TREND, beside, { turn: target.trend === 'climbing' ? 0 : Math.PI, radius: em * 0.4, colour });
  labels.avoid(beside, em * 0.3);
}

function drawTarget(pen: Pen, target: Target, place: Point, scene: Scene, labels: Labels): void {
  const { view, em, compact, range } = scene;
  const { alarm, track, groundSpeed, callsign } = target;
  const colour = colourOf(target, scene);
  const radius = em * (alarm > 0 ? 0.7 : 0.52);
  if (alarm === 0 && !view.shows(place)) return;
  const at = heldOnScreen(place, scene, radius);
  const turn = track === null ? 0 : view.turnOf(track);

  if (track !== null && groundSpeed !== null && at === place) {
    const end = along(at, turn, (groundSpeed * VECTOR_SECONDS) / view.metresPerPixel);
    stroke(pen, lineThrough(at, end), { colour, width: 1 });
  }
  const outline = track === null ? DIAMOND : ARROWHEAD;
  if (alarm > 0) {
    mark(pen, DISC, at, { radius, colour, hollow: at !== place });
    mark(pen, outline, at, { turn, radius: radius * 0.55, colour: '#000' });
  } else {
    const near =
      (target.range ?? Infinity) <= PROXIMATE.range &&
      Math.abs(target.relativeHeight ?? 0) <= PROXIMATE.height;
    mark(pen, outline, at, { turn, radius, colour, hollow: !near });
  }
  labels.avoid(at, radius);
  tag(pen, target, at, radius, scene, labels);
  if (callsign && !compact && range <= CALLSIGNS_WITHIN)
    labels.offer({
      text: callsign,
      colour: scene.palette.grey,
      size: 0.6,
      rank: RANK.minor,
      at: { ...at, radius },
    });
}

/** A threat beyond the edge is drawn at the edge, in its direction. */
function heldOnScreen(at: Point, { view }: Scene, inset: number): Point {
  if (view.shows(at)) return at;
  const { anchor, width, height } = view;
  const share = (from: number, to: number, end: number): number =>
    Math.abs((to < from ? from - inset : end - inset - from) / (to - from));
  const least = Math.min(share(anchor.x, at.x, width), share(anchor.y, at.y, height));
  return { x: anchor.x + (at.x - anchor.x) * least, y: anchor.y + (at.y - anchor.y) * least };
}

/** A target with no bearing is somewhere on this ring. It is kept large enough to be seen around the aircraft. */
function drawRing(
  pen: Pen,
  target: Target,
  centre: Point,
  metres: number,
  scene: Scene,
  labels: Labels,
): void {
  const radius = Math.max(scene.em * 1.2, metres / scene.view.metresPerPixel);
  const width = target.alarm > 0 ? 3 : 2;
  stroke(pen, circleAround(centre, radius), {
    colour: colourOf(target, scene),
    width,
    dash: [8, 6],
    edged: true,
  });
  tag(pen, target, along(centre, 0.6, radius), 2, scene, labels);
}

export const trafficLayer: Layer = {
  watch: ({ overlay }) => allOf(watchRows(TRAFFIC, overlay), watchSignals([TRAFFIC_COUNT], overlay)),

  overlay(pen, scene, labels) {
    const { aircraft, view } = scene;
    if (!aircraft) return;
    // The gravest is drawn last, and so lies on top.
    for (const target of targetsNow().reverse()) {
      const place = placeOf(target);
      if (place) drawTarget(pen, target, view.pixelOf(place), scene, labels);
      else if (target.range !== null)
        drawRing(pen, target, view.pixelOf(aircraft), target.range, scene, labels);
    }
  },
};
