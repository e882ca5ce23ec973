import type { ReactElement } from 'react';
import { useCatalogue } from '../store/topics';
import { useDigits, useSignalUnit, type DigitsOptions } from './digits';
import './instruments.css';

export interface DigitsProps extends DigitsOptions {
  /** The characters to keep room for, so that the digits keep their place. */
  readonly width?: number;
}

/** A bare number: a red X when it has failed, dashes while it is awaited, `LO` or `HI` at an end stop, and underlined with dots when degraded. */
export function Digits({ width = 4, ...options }: DigitsProps): ReactElement {
  return (
    <span ref={useDigits<HTMLSpanElement>(options)} className="digits" style={{ minWidth: `${width}ch` }} />
  );
}

export interface ReadoutProps extends DigitsProps {
  /** The catalogue's by default. */
  readonly label?: string;
  /** Puts the label above the number, and not beside it. */
  readonly stacked?: boolean;
}

export function Readout({ label, stacked, ...digits }: ReadoutProps): ReactElement {
  const catalogue = useCatalogue();
  const { symbol } = useSignalUnit(digits);
  return (
    <div className={stacked ? 'readout stacked' : 'readout'}>
      <span className="label">{label ?? catalogue.label(digits.signal)}</span>
      <span className="readout-value">
        <Digits {...digits} />
        {symbol && !digits.format && <span className="unit">{symbol}</span>}
      </span>
    </div>
  );
}
