import { runLetter, type ComparedPlot, type Comparison, type Curve } from '#shared/ipc/comparison';
import { valueTicks } from '../report/chart';
import { SAMPLES_PER_SECOND } from '../report/series';
import { alignmentPoints } from './alignment';
import type { RunChoice } from './choice';
import { enginesOf, otherMeasures, steadyValue, type ComparedEngine, type Measure } from './measures';

const BUCKETS = 500;

function ticksOf(curves: readonly Curve[], side: 0 | 1, step: number): number[] {
  const values = curves.flat().flatMap((point) => (point ? point[side] : []));
  return values.length > 0 ? valueTicks(Math.min(...values), Math.max(...values), { step }) : [0, 1];
}

/** Each bucket keeps its lowest and highest value, so no peak is lost, and any missing sample breaks the line. */
function timeCurve(source: Measure['sources'][number], length: number, zero: number | undefined): Curve {
  if (!source || zero === undefined) return [];
  const { series, shown } = source;
  const stride = Math.ceil(length / BUCKETS);
  const curve: Curve[number][] = [];
  for (let from = 0; from < length; from += stride) {
    const bucket = { from, to: Math.min(from + stride, length) };
    const { min, max } = series.summary(bucket);
    const broken = !Number.isNaN(series.find(bucket, Number.isNaN));
    if (broken) curve.push(null);
    if (Number.isNaN(min)) continue;
    const placed = [...new Set([min, max])].map((held) => ({
      held,
      at: series.find(bucket, (value) => value === held),
    }));
    for (const { held, at } of placed.sort((a, b) => a.at - b.at)) {
      curve.push([(at - zero) / SAMPLES_PER_SECOND, shown(held)]);
      if (broken) curve.push(null);
    }
  }
  return curve;
}

function plotOf({ unit }: Measure, plot: Omit<ComparedPlot, 'unit' | 'xTicks' | 'yTicks'>): ComparedPlot {
  return {
    ...plot,
    unit: unit.symbol,
    xTicks: ticksOf(plot.curves, 0, 1),
    yTicks: ticksOf(plot.curves, 1, unit.step),
  };
}

/** Each measure against speed, a point for each step that settled. */
function speedPlots(
  { measures: [speed, ...others], steps }: ComparedEngine,
  channels: readonly Measure[],
): ComparedPlot[] {
  if (!speed || steps.flat().length === 0) return [];
  const settled = steps.map((own) => own.filter((step) => step.settled));
  const unsettled = settled.flatMap((own, run) =>
    own.length > 0 ? [] : `Run ${runLetter(run)} has no steady step.`,
  );
  return [...others, ...channels].map((measure) =>
    plotOf(measure, {
      title: `${measure.title} against ${speed.title.toLowerCase()}`,
      xTitle: `${speed.title}, ${speed.unit.symbol}`,
      points: true,
      notes: [...measure.notes, ...unsettled],
      curves: settled.map((own, run) =>
        own
          .map((step) => [steadyValue(speed, run, step), steadyValue(measure, run, step)] as const)
          .filter(([x, y]) => Number.isFinite(x + y)),
      ),
    }),
  );
}

/** With no alignment given, it is the first of these that every run has. */
const STANDARD_ALIGNMENTS = ['start', 'step:1', 'file'];

export function compare({ offered, chosen }: RunChoice, align?: string): Comparison {
  const runs = chosen.map(({ data }) => data);
  const points = runs.map(alignmentPoints);
  const alignments = points
    .flat()
    .filter(({ id }, index, all) => all.findIndex((other) => other.id === id) === index)
    .map(({ id, label }) => ({ id, label }));
  const isInAll = (wanted: string): boolean => points.every((own) => own.some(({ id }) => id === wanted));
  const alignment = align ?? STANDARD_ALIGNMENTS.find(isInAll) ?? 'file';
  const label = alignments.find(({ id }) => id === alignment)?.label ?? alignment;
  const zeros = points.map((own) => own.find(({ id }) => id === alignment)?.at);
  const unaligned = zeros.flatMap((zero, run) =>
    zero === undefined ? `Run ${runLetter(run)} has no "${label}", so it is not drawn.` : [],
  );
  const timePlot = (measure: Measure): ComparedPlot =>
    plotOf(measure, {
      title: measure.title,
      xTitle: `Seconds from: ${label}`,
      points: false,
      notes: [...unaligned, ...measure.notes],
      curves: runs.map(({ whole }, run) => timeCurve(measure.sources[run], whole.to, zeros[run])),
    });

  const [engines, others] = [enginesOf(runs), otherMeasures(runs)];
  const plots = [
    ...engines.flatMap((engine) =>
      [...engine.measures.map(timePlot), ...speedPlots(engine, others)].map((plot) =>
        engines.length > 1 ? { ...plot, title: `${engine.name}: ${plot.title}` } : plot,
      ),
    ),
    ...others.map(timePlot),
  ];
  // Every plot against time has the same axis, so that they can be read down the page.
  const xTicks = ticksOf(
    plots.flatMap(({ points, curves }) => (points ? [] : curves.map(endsOf))),
    0,
    1,
  );
  return {
    version: 1,
    offered,
    runs: chosen.map(({ name, number, data }) => ({
      name,
      number,
      simulated: data.log.recording?.header.mode === 'simulation',
    })),
    alignment,
    alignments,
    plots: plots.map((plot) => (plot.points ? plot : { ...plot, xTicks })),
  };
}

function endsOf(curve: Curve): Curve {
  return curve.filter(Boolean).filter((_, index, all) => index === 0 || index === all.length - 1);
}
