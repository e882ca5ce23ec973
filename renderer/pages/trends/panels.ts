import type { Trend } from '#shared/ipc/trends';
import type { Catalogue } from '#shared/signals/catalogue';
import { formatNumber, toUnit, type Unit, type UnitChoices } from '#shared/signals/units';

export type Range = readonly [low: number, high: number];

export interface Line {
  readonly signal: string;
  readonly label: string;
  readonly unit: Unit;
  readonly colour: string;
  /** One for each of the trend's buckets, in the unit shown. */
  readonly ranges: readonly (Range | null)[];
  /** Given when the signal is a state, and every value in view has a name. */
  readonly stateName?: (value: number) => string | undefined;
}

/** Lines that share a scale. */
export interface Panel {
  readonly key: string;
  readonly lines: readonly Line[];
}

/** Amber and red are for limits and alerts alone. */
const COLOURS = ['white', 'cyan', 'magenta', 'green', 'grey', 'trend-blue'].map((name) => `var(--${name})`);

const AXIS_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600];

/** The catalogue's label, with the device or lane wherever `others` has a namesake. */
export function labelAmong(signal: string, others: readonly string[], catalogue: Catalogue): string {
  const label = catalogue.label(signal);
  if (!others.some((other) => other !== signal && catalogue.label(other) === label)) return label;
  return `${signal.slice(0, signal.lastIndexOf('.'))} ${label}`;
}

export function panelsOf(
  signals: readonly string[],
  trend: Trend,
  units: UnitChoices,
  catalogue: Catalogue,
): Panel[] {
  const panels = new Map<string, Line[]>();
  for (const signal of signals) {
    const unit = catalogue.shownUnit(signal, units);
    const ranges = (trend.ranges[signal] ?? []).map(
      (range) => range && ([toUnit(range[0], unit), toUnit(range[1], unit)] as const),
    );
    const { stateName, quantity } = catalogue.describe(signal) ?? {};
    const values = ranges.flatMap((range) => range ?? []);
    // A DBC file may name only a few special values of a measurement.
    const isState =
      (values.length > 0 || quantity === 'code') && values.every((value) => stateName?.(value) !== undefined);
    // On one scale, exhaust gas would flatten every other temperature.
    const key = isState ? signal : `${unit.symbol || signal}${/\.egt(\d|Peak)?$/.test(signal) ? ' EGT' : ''}`;
    const lines = panels.get(key) ?? [];
    const colour = COLOURS[lines.length % COLOURS.length] ?? '';
    panels.set(key, [
      ...lines,
      {
        signal,
        label: labelAmong(signal, signals, catalogue),
        unit,
        colour,
        ranges,
        ...(isState && { stateName }),
      },
    ]);
  }
  return [...panels].map(([key, lines]) => ({ key, lines }));
}

/** The one line that stands for a band: along its middle, but out to the tip of each peak and trough. */
export function courseOf(ranges: readonly (Range | null)[]): (number | null)[] {
  return ranges.map((range, bucket) => {
    if (!range) return null;
    const [low, high] = range;
    const around = extentOf([ranges[bucket - 1], ranges[bucket + 1]]) ?? range;
    const [above, below] = [high - around[1], around[0] - low];
    const isInside = ranges[bucket - 1] && ranges[bucket + 1];
    if (!isInside || Math.max(above, below) <= 0) return (low + high) / 2;
    return above >= below ? high : low;
  });
}

/** The buckets from `from` up to `to`, in which a state held. */
export interface Spell {
  readonly value: number;
  readonly from: number;
  to: number;
}

/** A bucket that holds a change goes to the new state, so that one which came and went within it still shows. */
export function spellsOf(ranges: readonly (Range | null)[]): Spell[] {
  const spells: Spell[] = [];
  ranges.forEach((range, bucket) => {
    if (!range) return;
    const last = spells.at(-1);
    const before = last?.to === bucket ? last : undefined;
    const value = range.find((end) => end !== before?.value) ?? range[0];
    if (before?.value === value) before.to++;
    else spells.push({ value, from: bucket, to: bucket + 1 });
  });
  return spells;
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
