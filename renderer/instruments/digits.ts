import { useEffect, useRef, type RefObject } from 'react';
import { hasValue, type Reading } from '#shared/signals/reading';
import { formatNumber, shownUnit, toUnit, type Quantity, type Unit } from '#shared/signals/units';
import { useDraw } from '../store/signals';
import { readingOf } from '../store/store';
import { useCatalogue, useConfig } from '../store/topics';
import { awaitedWhile, isAwaited } from './awaited';
import { setAttribute, setText } from './dom';
import { levelOf, type Scale } from './scale';

/** A value within this many steps of the digits shown leaves them alone, so that the last one does not flicker. */
const DEAD_BAND_STEPS = 0.8;

/** After this long on the other side of a rounding boundary, it is shown all the same. */
const SETTLE_MS = 300;

const END_STOPS: Partial<Record<Reading['status'], string>> = { 'below-range': 'LO', 'above-range': 'HI' };

export interface DigitsOptions {
  readonly signal: string;
  /** Works the reading out from other signals, in place of taking `signal` as it is. */
  readonly derived?: { readonly from: readonly string[]; readonly read: () => Reading };
  /** Shows the signal as another quantity with the same held unit. */
  readonly quantity?: Quantity;
  /** In the unit shown. The unit's own by default. */
  readonly step?: number;
  /** Colours the digits by band. */
  readonly scale?: Scale;
  /** Replaces the number, as for a duration. It is given the held value. A `code` shows its words by default. */
  readonly format?: (value: number, text: string | undefined) => string;
  /** The format still gives the number in the unit shown, as for a padded heading, so its last digit can be steadied. */
  readonly steady?: boolean;
  /** Nothing is owed yet, so a signal that has never been heard gets dashes and no red X. */
  readonly awaited?: boolean;
}

export function useSignalUnit({ signal, quantity }: DigitsOptions): Unit {
  const { units } = useConfig();
  const catalogue = useCatalogue();
  return quantity ? shownUnit(quantity, units) : catalogue.shownUnit(signal, units);
}

/** Makes an empty HTML or SVG element a readout: its text, `data-signal`, `data-status`, `data-awaited` and `data-level`. */
export function useDigits<Target extends Element>(options: DigitsOptions): RefObject<Target | null> {
  const { signal, derived, scale, format } = options;
  const read = (): Reading => derived?.read() ?? readingOf(signal);
  const element = useRef<Target>(null);
  const settling = useRef<number>(undefined);
  const unit = useSignalUnit(options);
  const catalogue = useCatalogue();
  const quantity = options.quantity ?? catalogue.describe(signal)?.quantity;
  const madeFrom = options.awaited ? [] : awaitedWhile(signal, catalogue.describe(signal));
  const step = options.step ?? unit.step;

  const textOf = (reading: Reading): string => {
    if (!hasValue(reading)) return END_STOPS[reading.status] ?? '';
    if (format) return format(reading.value, reading.text);
    if (quantity === 'code' && reading.text !== undefined) return reading.text;
    return formatNumber(toUnit(reading.value, unit), step);
  };

  const settle = (): void => {
    settling.current = undefined;
    setText(element.current, textOf(read()));
  };

  useDraw([...(derived?.from ?? [signal]), ...(madeFrom ?? [])], () => {
    const reading = read();
    setAttribute(element.current, 'data-signal', signal);
    setAttribute(element.current, 'data-status', reading.status);
    const awaited = isAwaited(
      reading,
      madeFrom?.map((source) => readingOf(source)),
    );
    setAttribute(element.current, 'data-awaited', String(awaited));
    if (scale)
      setAttribute(
        element.current,
        'data-level',
        hasValue(reading) ? levelOf(reading.value, scale) : 'normal',
      );

    const text = textOf(reading);
    const shown = element.current?.textContent ?? '';
    const stepsAway =
      hasValue(reading) && (!format || options.steady)
        ? Math.abs(toUnit(reading.value, unit) - parseFloat(shown)) / step
        : NaN;
    if (text !== shown && stepsAway < DEAD_BAND_STEPS) {
      settling.current ??= setTimeout(settle, SETTLE_MS);
      return;
    }
    clearTimeout(settling.current);
    settling.current = undefined;
    setText(element.current, text);
  });
  useEffect(() => () => clearTimeout(settling.current), []);
  return element;
}
