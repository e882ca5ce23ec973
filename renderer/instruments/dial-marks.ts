import { fromUnit, toUnit, type Unit } from '#shared/signals/units';
import { fractionOf, type Scale } from './scale';

export const SWEEP = 220;

/** Numerals end here, just inside the ticks. */
const NUMERALS_RADIUS = 76;
const MOST_INTERVALS = 7;

/** Half of a character's width and height, in the dial's units, as instruments.css sets them. */
const NUMERAL = { halfWidth: 4.7, halfHeight: 6 };
const LABEL = { halfWidth: 5.7, y: -28, halfHeight: 7 };
const DIGITS = { halfWidth: 11, y: 5, halfHeight: 12 };

interface Box {
  readonly x: number;
  readonly y: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

export interface Mark {
  readonly angle: number;
  /** Left out where it would run into other text. */
  readonly numeral?: Box & { readonly text: string };
}

export const angleOf = (value: number, scale: Scale): number => (fractionOf(value, scale) - 0.5) * SWEEP;

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

/** A tachometer is numbered in thousands with no need to say so. */
function numeralOf(value: number, step: number, { symbol }: Unit): string {
  if (step < 1000 || value === 0) return String(value);
  return `${value / 1000}${symbol === 'rpm' ? '' : 'k'}`;
}

/** Ticks at round numbers of the unit shown. `label` and `digits` are the lengths of the texts in the middle. */
export function marksOn(scale: Scale, unit: Unit, lengths: { label: number; digits: number }): Mark[] {
  const [min, max] = [toUnit(scale.min, unit), toUnit(scale.max, unit)];
  const rough = (max - min) / MOST_INTERVALS;
  if (!(rough > 0 && rough < Infinity)) return [];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const [first, last] = [Math.ceil(min / step - 1e-6), Math.floor(max / step + 1e-6)];

  const taken: Box[] = [
    { ...LABEL, x: 0, halfWidth: LABEL.halfWidth * lengths.label },
    { ...DIGITS, x: 0, halfWidth: DIGITS.halfWidth * lengths.digits },
  ];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const value = Number(((first + index) * step).toPrecision(10));
    const angle = angleOf(fromUnit(value, unit), scale);
    const text = numeralOf(value, step, unit);
    const [across, up] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
    const halfWidth = NUMERAL.halfWidth * text.length;
    const radius = NUMERALS_RADIUS - Math.abs(across) * halfWidth - Math.abs(up) * NUMERAL.halfHeight;
    const numeral = { ...NUMERAL, halfWidth, x: radius * across, y: -radius * up, text };
    if (taken.some((box) => overlap(box, numeral))) return { angle };
    taken.push(numeral);
    return { angle, numeral };
  });
}
