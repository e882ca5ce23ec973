import { destination } from '#shared/geo/geodesy';
import { alertsTopic } from '#shared/monitor/alert';
import { glideTopic, type Glide } from '#shared/monitor/terrain/glide';
import { hasEngineFailed } from '../../store/engine-failure';
import { allOf, topicNow, watchTopic } from '../data/watch';
import { RANK } from '../drawing/labels';
import { circleAround, lineThrough, stroke, type Layer } from '../drawing/layer';
import { once } from '../drawing/shape';
import { toWorld } from '../drawing/view';

const outlineOf = once(({ from, ranges }: Glide) =>
  ranges.map((range, index) => toWorld(destination(from, (360 * index) / ranges.length, range))),
);

/** Quiet while the engine runs. After a failure it is bold, and rings the fields that it reaches. */
export const glideLayer: Layer = {
  watch: ({ overlay }) => allOf(watchTopic(glideTopic, overlay), watchTopic(alertsTopic, overlay)),

  overlay(pen, { view, aircraft, palette, em, compact }, labels) {
    const glide = topicNow(glideTopic);
    const isUrgent = hasEngineFailed();
    if (!glide || !aircraft || (compact && !isUrgent)) return;
    const points = outlineOf(glide).map((point) => view.pixelOfWorld(point));
    const outline = lineThrough(...points);
    outline.closePath();
    const colour = palette.green;
    const bold = { colour, width: em * 0.16, edged: true };
    stroke(pen, outline, isUrgent ? bold : { colour, width: em * 0.08, dash: [em * 0.3, em * 0.3] });
    const at = points.filter((point) => view.shows(point, -2 * em));
    labels.offer({ text: glide.hasWind ? 'GLIDE' : 'GLIDE, NO WIND DATA', colour, rank: RANK.airspace, at });
    for (const field of isUrgent ? glide.fields : [])
      if (field.reach === 'within') stroke(pen, circleAround(view.pixelOf(field), em * 0.9), bold);
  },
};
