import type { KeyPath, Shape } from '#shared/documents/shape';
import {
  FOOT,
  fromUnit,
  KNOT,
  shownUnit,
  toUnit,
  type Quantity,
  type UnitChoices,
} from '#shared/signals/units';

/** A key may end in its unit. Knots and feet are then shown in the user's own. */
const KEY_UNITS: Readonly<Record<string, string | { readonly quantity: Quantity; readonly held: number }>> = {
  Kt: { quantity: 'speed', held: KNOT },
  Ft: { quantity: 'altitude', held: FOOT },
  RpmPerSecond: 'rpm/s',
  PercentPerSecond: '%/s',
  Percent: '%',
  Minutes: 'min',
  Seconds: 's',
  Ms: 'ms',
  Mb: 'MB',
  Hz: 'Hz',
  S: 's',
};

const SPELLINGS: Readonly<Record<string, string>> = {
  egt: 'EGT',
  cht: 'CHT',
  ecu: 'ECU',
  pdu: 'PDU',
  ca: 'CA',
  daqu: 'Daqu',
  a: 'A',
  b: 'B',
  C: '°C',
  F: '°F',
  kmh: 'km/h',
};

function suffixOf(key: string): string | undefined {
  return Object.keys(KEY_UNITS).find(
    (suffix) => key.endsWith(suffix) && /[a-z]$/.test(key.slice(0, -suffix.length)),
  );
}

/** `oilPressureMin` is "oil pressure min". */
function inWords(name: string): string {
  return name
    .split(/(?<=[a-z])(?=[A-Z\d])/)
    .map((word) => SPELLINGS[word.toLowerCase()] ?? word.toLowerCase())
    .join(' ');
}

function keyInWords(key: string): string {
  return inWords(key.slice(0, key.length - (suffixOf(key)?.length ?? 0)));
}

export function labelOf(path: KeyPath, shape?: Shape): string {
  const key = path.at(-1) ?? '';
  const words = typeof key === 'number' ? `item ${key + 1}` : keyInWords(key);
  return shape?.title ?? words.charAt(0).toUpperCase() + words.slice(1);
}

/** Names such as `inHg` and `912iS` are not words run together, and stay as they are. */
export function choiceLabel(choice: unknown): string {
  const text = String(choice);
  return /^[a-z]{3,}([A-Z][a-z]+)*\d*$/.test(text) ? inWords(text) : (SPELLINGS[text] ?? text);
}

/** For a message that names another key, as the file spells it. */
export function withKeysInWords(message: string): string {
  return message.replace(/(?<![\w".])[a-z]{3,}([A-Z][a-z]*)+\b/g, keyInWords);
}

/** How one key's number is shown and entered. */
export interface Measure {
  readonly symbol: string;
  shown(written: number): number;
  written(shown: number): number;
}

const SHOWN_DIGITS = 4;
/** Enough more than are shown that a number comes back just as it was entered. */
const WRITTEN_DIGITS = 7;

/** The first rounding takes away the dust that a conversion leaves around zero. */
const rounded = (value: number, digits: number): number =>
  Number(Number(value.toFixed(9)).toPrecision(digits));

/** With `symbol`, the number is in a unit of its own, and is never converted. */
export function measureOf(
  path: KeyPath,
  quantity: Quantity | undefined,
  units: UnitChoices,
  symbol?: string,
): Measure {
  const named = KEY_UNITS[suffixOf(String(path.at(-1))) ?? ''] ?? '';
  const source = symbol ?? (quantity ? { quantity, held: 1 } : named);
  const same = (value: number): number => value;
  if (typeof source === 'string') return { symbol: source, shown: same, written: same };

  const unit = shownUnit(source.quantity, units);
  if (unit.factor * source.held === 1 && unit.offset === 0)
    return { symbol: unit.symbol, shown: same, written: same };
  return {
    symbol: unit.symbol,
    shown: (written) => {
      const value = toUnit(written * source.held, unit);
      return rounded(value, Math.max(SHOWN_DIGITS, Math.round(Math.abs(value)).toString().length));
    },
    written: (shown) => rounded(fromUnit(shown, unit) / source.held, WRITTEN_DIGITS),
  };
}

export function withUnit(written: number, measure: Measure): string {
  return `${measure.shown(written)} ${measure.symbol}`.trim();
}
