import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import type { Report } from './report';

export const MAX_COMPARED_RUNS = 4;

/** In the units shown. Null breaks the line. */
export type Curve = readonly (readonly [x: number, y: number] | null)[];

export interface ComparedPlot {
  readonly title: string;
  readonly unit: string;
  readonly xTitle: string;
  /** Steady values, drawn as points that no line joins. */
  readonly points: boolean;
  /** The first and the last are the ends of the axis. */
  readonly xTicks: readonly number[];
  readonly yTicks: readonly number[];
  /** One for each run. */
  readonly curves: readonly Curve[];
  /** Why a run is not on it. */
  readonly notes: readonly string[];
}

export interface Comparison {
  readonly version: 1;
  /** Every run in the files. A run's `number` is its place here, from 1. */
  readonly offered: readonly string[];
  readonly runs: readonly { readonly name: string; readonly number: number; readonly simulated: boolean }[];
  readonly alignment: string;
  /** Each that at least one run has. */
  readonly alignments: readonly { readonly id: string; readonly label: string }[];
  readonly plots: readonly ComparedPlot[];
}

export const runLetter = (index: number): string => 'ABCD'.charAt(index);

const request = z.strictObject({
  recordings: z.array(z.string().max(255)).min(1).max(MAX_COMPARED_RUNS),
  runs: z.array(z.int().min(1)).min(2).max(MAX_COMPARED_RUNS).optional(),
  align: z.string().max(1000).optional(),
});

export type ComparisonRequest = z.infer<typeof request>;

export const compareRuns: Command<ComparisonRequest, Comparison> = defineCommand(
  'comparison.plot',
  'operate',
  request,
);

export const reportComparison: Command<ComparisonRequest, Report> = defineCommand(
  'comparison.report',
  'operate',
  request,
);

/** Colour is not all that tells the runs apart. */
export const RUN_DASHES = ['none', '7 4', '2 4', '9 4 2 4'];

/** Where a value falls between two pixels, on an axis that its ticks span. */
export function axis(ticks: readonly number[], from: number, to: number): (value: number) => number {
  const [low, high] = [ticks[0] ?? 0, ticks.at(-1) ?? 1];
  return (value) => Math.round(10 * (from + ((value - low) / (high - low)) * (to - from))) / 10;
}

/** An SVG path, which is lifted at each gap. */
export function curvePath(curve: Curve, x: (value: number) => number, y: (value: number) => number): string {
  return curve
    .map(
      (point, index) =>
        point && (curve[index - 1] ? `L${x(point[0])} ${y(point[1])}` : `M${x(point[0])} ${y(point[1])}h0`),
    )
    .join('');
}
