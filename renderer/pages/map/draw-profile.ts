import type { Airspace } from '#shared/map/model';
import { shownUnit, toUnit } from '#shared/signals/units';
import { featuresAhead } from '../../map/data/features';
import { elevationAt, levelFor } from '../../map/data/terrain';
import { Labels, RANK, type Pen } from '../../map/drawing/labels';
import { lineThrough, mark, stroke, type Aircraft, type Scene } from '../../map/drawing/layer';
import type { Point, Size } from '../../map/drawing/view';
import { airspaceColour, classLetters } from '../../map/layers/airspace';
import { fillHatched } from '../../map/layers/ground';
import { rangeText } from '../../map/layers/own-ship';
import { readingOf } from '../../store/store';
import { profileAlong, SAMPLES } from './profile';

const SIDE_ON = new Path2D('M-20-6H-17L-14-1H-4Q0-1 0 1Q0 3-4 3H-18Z');
const HEADROOM_METRES = 900;
const GRID_STEPS = [200, 500, 1000, 2000, 5000, 10_000, 20_000];

/** As far as the map shows ahead with track up. */
const RANGES_AHEAD = 1.5;

/** The last answer stands in until the next has come. */
let airspaces: readonly Airspace[] = [];

export function drawProfile(
  pen: Pen,
  size: Size,
  ratio: number,
  scene: Scene,
  aircraft: Aircraft,
  track: number,
): void {
  const { em, palette, units } = scene;
  const metres = scene.range * RANGES_AHEAD;
  const [altitude, pressureAltitude] = [
    readingOf('flight.altitude').value,
    readingOf('flight.pressureAltitude').value,
  ];
  const levelOffset = altitude === null || pressureAltitude === null ? 0 : altitude - pressureAltitude;
  airspaces = featuresAhead(aircraft, metres)?.airspaces ?? airspaces;
  // Posts closer than the samples could let a ridge slip between two of them.
  const level = levelFor(metres / SAMPLES);
  const { ground, blocks } = profileAlong(
    { from: aircraft, track, metres, levelOffset },
    airspaces,
    (position) => elevationAt(position, level),
  );

  const unit = shownUnit('altitude', units);
  const highest = toUnit(
    Math.max(altitude ?? 0, ...ground.map((height) => height ?? 0)) + HEADROOM_METRES,
    unit,
  );
  const step = GRID_STEPS.find((each) => highest / each <= size.height / (em * 1.6)) ?? highest;
  const top = (Math.ceil(highest / step) * step) / unit.factor;
  const [left, bottom] = [em * 4.6, size.height - em];
  const pixel = (sample: number, height: number): Point => ({
    x: left + ((size.width - left) * sample) / SAMPLES,
    y: bottom * (1 - Math.min(height, top * 1.1) / top),
  });
  const labels = new Labels(size, em, ratio);

  for (let shown = step; shown < toUnit(top, unit) - 1; shown += step) {
    const [from, to] = [pixel(0, shown / unit.factor), pixel(SAMPLES, shown / unit.factor)];
    stroke(pen, lineThrough(from, to), { colour: palette.grey, width: 0.3 });
    labels.offer({
      text: `${shown} ${unit.symbol}`,
      colour: palette.grey,
      size: 0.6,
      rank: RANK.scale,
      at: [{ x: em * 1.7, y: from.y }],
    });
  }
  for (const share of [1 / 3, 2 / 3]) {
    const { x } = pixel(SAMPLES * share, 0);
    stroke(pen, lineThrough({ x, y: 0 }, { x, y: bottom }), { colour: palette.grey, width: 0.3 });
    labels.offer({
      text: rangeText(metres * share, units),
      colour: palette.grey,
      size: 0.6,
      rank: RANK.scale,
      at: [{ x, y: bottom + em * 0.4 }],
    });
  }

  for (const { airspace, from, to, floor, ceiling } of blocks) {
    const samples = [
      from,
      ...ground.map((_, sample) => sample).filter((sample) => sample > from && sample < to),
      to,
    ];
    const outline = lineThrough(
      ...samples.map((at) => pixel(at, floor(at))),
      ...samples.reverse().map((at) => pixel(at, ceiling(at))),
    );
    outline.closePath();
    const colour = airspaceColour(airspace, palette);
    Object.assign(pen, { globalAlpha: 0.14, fillStyle: colour });
    pen.fill(outline);
    pen.globalAlpha = 1;
    stroke(pen, outline, { colour, width: 1 });
    const middle = (from + to) / 2;
    const [low, high] = [
      pixel(from, Math.max(floor(middle), ground[Math.round(middle)] ?? 0)),
      pixel(to, Math.min(top, ceiling(middle))),
    ];
    const name = `${classLetters(airspace)} · ${airspace.name}`;
    const room = Math.floor((high.x - low.x) / Math.max(7.5, em * 0.42));
    const at = [0.5, 0.25, 0.75].map((share) => ({
      x: (low.x + high.x) / 2,
      y: low.y + (high.y - low.y) * share,
    }));
    const text = name.length <= room ? name : classLetters(airspace);
    if (text && low.y - high.y > em * 0.6) labels.offer({ text, colour, size: 0.6, rank: RANK.airspace, at });
  }

  const land = new Path2D();
  ground.slice(1).forEach((height, index) => {
    const before = ground[index];
    const [from, to] = [pixel(index, 0), pixel(index + 1, 0)];
    if (height === undefined || before === undefined) fillHatched(pen, from.x, 0, to.x - from.x, bottom);
    else
      land.addPath(
        lineThrough({ ...from, y: bottom + 2 }, pixel(index, before), pixel(index + 1, height), {
          ...to,
          y: bottom + 2,
        }),
      );
  });
  pen.fillStyle = palette.ground;
  pen.fill(land);

  if (altitude !== null) {
    const [climb, { groundSpeed }] = [readingOf('flight.verticalSpeed').value, aircraft];
    const at = pixel(0, altitude);
    if (climb !== null && groundSpeed) {
      const end = { x: size.width, y: at.y - (((climb / groundSpeed) * metres) / top) * bottom };
      stroke(pen, lineThrough(at, end), { colour: palette.white, width: 1.5, dash: [8, 5] });
    }
    mark(pen, SIDE_ON, at, { radius: em * 0.6, colour: palette.white });
  } else
    labels.offer({
      text: 'NO ALTITUDE',
      colour: palette.amber,
      rank: RANK.traffic,
      at: [{ x: size.width / 2, y: em }],
    });
  labels.draw(pen);
}
