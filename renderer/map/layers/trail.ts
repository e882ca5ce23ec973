import { playbackTopic } from '#shared/ipc/replay';
import { watchSignals } from '../../store/signals';
import { extendTrail, trail, trailArrives } from '../data/trail';
import { allOf, topicNow } from '../data/watch';
import { stroke, type Layer } from '../drawing/layer';
import { once, pathOf, shapeOf } from '../drawing/shape';

const shapeOfStretch = once(shapeOf);

/** Where we have been. A replay also shows, more faintly, where the flight goes on to. */
export const trailLayer: Layer = {
  watch: ({ overlay }) =>
    allOf(watchSignals(['flight.latitude', 'flight.longitude'], extendTrail), trailArrives.watch(overlay)),

  overlay(pen, { view, palette, compact }) {
    const now = topicNow(playbackTopic)?.t;
    if (compact) return;
    const flown = trail().map((stretch) => {
      const shape = shapeOfStretch(stretch);
      const next = now === undefined ? -1 : stretch.findIndex(({ t }) => t > now);
      return next < 0 ? shape : { ...shape, points: shape.points.slice(0, next) };
    });
    // Lines of one pixel take a much faster way through the rasteriser.
    if (now !== undefined)
      stroke(pen, pathOf(view, trail().map(shapeOfStretch)), { colour: palette.white, width: 1 });
    stroke(pen, pathOf(view, flown), {
      colour: palette.grey,
      width: 2.5,
      dash: now === undefined ? [3, 4] : [],
    });
  },
};
