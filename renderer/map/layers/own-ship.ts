import { destination } from '#shared/geo/geodesy';
import { shownUnit, toUnit, type UnitChoices } from '#shared/signals/units';
import { RANK } from '../drawing/labels';
import { circleAround, DISC, lineThrough, mark, stroke, type Layer } from '../drawing/layer';
import { along, apart } from '../drawing/view';

export const AEROPLANE = new Path2D(
  'M0-10C1.4-9 1.5-6 1.5-3.5L10-1V1.8L1.4 1.2 1 6.5 4 8V10L0 9.2-4 10V8L-1 6.5-1.4 1.2-10 1.8V-1L-1.5-3.5C-1.5-6-1.4-9 0-10Z',
);
const NORTH = new Path2D('M0-10 7 8 0 4-7 8Z');

/** The track line has a tick for each of these. */
const MINUTES_AHEAD = [1, 2, 5];

export function rangeText(metres: number, units: UnitChoices): string {
  const unit = shownUnit('distance', units);
  return `${Number(toUnit(metres, unit).toPrecision(metres < 100_000 ? 2 : 3))} ${unit.symbol}`;
}

/** The range ring, with north on it. It is centred on the map itself when there is no aircraft in view to measure from. */
export const ringLayer: Layer = {
  overlay(pen, { view, range, palette, units, em, compact }, labels) {
    const radius = range / view.metresPerPixel;
    pen.globalAlpha = 0.6;
    stroke(pen, circleAround(view.anchor, radius), { colour: palette.white, width: 1 });
    pen.globalAlpha = 1;
    const north = along(view.anchor, view.turnOf(0), radius);
    mark(pen, NORTH, north, { turn: view.turnOf(0), radius: em * 0.4, colour: palette.white });
    labels.avoid(north, em * 0.4);
    const at = [-0.8, 0.8, -1.3, 1.3, -0.4, 0.4, -1.8, 1.8].map((turn) => along(view.anchor, turn, radius));
    labels.offer({ text: rangeText(range, units), colour: palette.cyan, rank: RANK.scale, at });
    if (!compact)
      labels.offer({
        text: 'N',
        colour: palette.white,
        rank: RANK.scale,
        at: { ...north, radius: em * 0.4 },
      });
  },
};

export const ownShipLayer: Layer = {
  overlay(pen, { view, aircraft, palette, em, compact }, labels) {
    if (!aircraft) return;
    const { track, heading, groundSpeed } = aircraft;
    const at = view.pixelOf(aircraft);
    const radius = em * (compact ? 0.65 : 0.9);
    if (track !== null && groundSpeed !== null) {
      const ticks = MINUTES_AHEAD.map((minutes) =>
        view.pixelOf(destination(aircraft, track, groundSpeed * 60 * minutes)),
      );
      const line = lineThrough(at, ...ticks);
      for (const tick of ticks.filter((each) => apart(each, at) > 1.5 * radius))
        line.addPath(
          lineThrough(...[-1, 1].map((side) => along(tick, view.turnOf(track + 90), side * em * 0.25))),
        );
      stroke(pen, line, { colour: palette.white, width: 1.5, edged: true });
    }
    // A symbol with a nose would claim a direction.
    const nose = heading ?? track;
    if (nose === null) mark(pen, DISC, at, { radius: radius / 2, colour: palette.white });
    else mark(pen, AEROPLANE, at, { turn: view.turnOf(nose), radius, colour: palette.white });
    labels.avoid(at, radius);
  },
};
