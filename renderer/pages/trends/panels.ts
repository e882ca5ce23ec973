import type { Trend } from '#shared/ipc/trends';
import { describeSignal } from '#shared/signals/catalogue';
import { formatNumber, shownUnit, toUnit, type Unit, type UnitChoices } from '#shared/signals/units';

export type Range = readonly [low: number, high: number];

export interface Line {
  readonly signal: string;
  readonly label: string;
  readonly unit: Unit;
  readonly colour: string;
  /** One for each of the trend's buckets, in the unit shown. */
  readonly ranges: readonly (Range | null)[];
}

/** Lines that share a scale. */
export interface Panel {
  readonly key: string;
  readonly lines: readonly Line[];
}

/** Amber and red are for limits and alerts alone. */
const COLOURS = ['white', 'cyan', 'magenta', 'green', 'grey', 'trend-blue'].map((name) => `var(--${name})`);

const AXIS_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600];

export function unitOf(signal: string, units: UnitChoices): Unit {
  return shownUnit(describeSignal(signal)?.quantity ?? 'number', units);
}

/** The catalogue's label, with the device or lane wherever `others` has a namesake. */
export function labelAmong(signal: string, others: readonly string[]): string {
  const labelOf = (name: string): string => describeSignal(name)?.label ?? name;
  const label = labelOf(signal);
  if (!others.some((other) => other !== signal && labelOf(other) === label)) return label;
  return `${signal.slice(0, signal.lastIndexOf('.'))} ${label}`;
}

export function panelsOf(signals: readonly string[], trend: Trend, units: UnitChoices): Panel[] {
  const panels = new Map<string, Line[]>();
  for (const signal of signals) {
    const unit = unitOf(signal, units);
    // On one scale, exhaust gas would flatten every other temperature.
    const key = `${unit.symbol || signal}${/\.egt(\d|Peak)?$/.test(signal) ? ' EGT' : ''}`;
    const lines = panels.get(key) ?? [];
    const ranges = (trend.ranges[signal] ?? []).map(
      (range) => range && ([toUnit(range[0], unit), toUnit(range[1], unit)] as const),
    );
    const colour = COLOURS[lines.length % COLOURS.length] ?? '';
    panels.set(key, [...lines, { signal, label: labelAmong(signal, signals), unit, colour, ranges }]);
  }
  return [...panels].map(([key, lines]) => ({ key, lines }));
}

export function extentOf(ranges: readonly (Range | null | undefined)[]): Range | undefined {
  const present = ranges.filter((range) => range !== null && range !== undefined);
  if (present.length === 0) return undefined;
  return [Math.min(...present.map(([low]) => low)), Math.max(...present.map(([, high]) => high))];
}

export function formatRange([low, high]: Range, { step }: Unit): string {
  const [from, to] = [formatNumber(low, step), formatNumber(high, step)];
  return from === to ? to : `${from} to ${to}`;
}

/** Round numbers that enclose a range, no closer than `finest`, in about as many steps as are asked for. */
export function valueTicks([low, high]: Range, steps: number, finest: number): number[] {
  const rough = Math.max((high - low) / steps, finest);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const [first, last] = [Math.ceil(low / step) - 1, Math.floor(high / step) + 1];
  const from = low === 0 ? 0 : first;
  return Array.from({ length: last - from + 1 }, (_, index) =>
    Number(((from + index) * step).toPrecision(10)),
  );
}

export function timeTicks(from: number, to: number, most: number): number[] {
  const rough = (to - from) / most / 1000;
  const step =
    1000 * (AXIS_STEPS_S.find((seconds) => seconds >= rough) ?? 21_600 * Math.ceil(rough / 21_600));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
