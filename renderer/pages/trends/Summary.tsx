import type { ReactElement } from 'react';
import { BUILT_IN_CATALOGUE } from '#shared/config/catalogue';
import type { RecordingSummary } from '#shared/ipc/recordings';
import { formatNumber, toUnit } from '#shared/signals/units';
import { useConfig } from '../../store/topics';
import { labelAmong } from './panels';

export function Maxima({ maxima }: RecordingSummary): ReactElement {
  const { units } = useConfig();
  const signals = Object.keys(maxima).filter((signal) => BUILT_IN_CATALOGUE.describe(signal));
  return (
    <>
      {signals.length > 0 && <span className="label">Max</span>}
      {signals.map((signal) => {
        const unit = BUILT_IN_CATALOGUE.shownUnit(signal, units);
        return (
          <span key={signal}>
            <span className="unit">{labelAmong(signal, signals, BUILT_IN_CATALOGUE)}</span>{' '}
            {formatNumber(toUnit(maxima[signal] ?? NaN, unit), unit.step)}{' '}
            <span className="unit">{unit.symbol}</span>
          </span>
        );
      })}
    </>
  );
}

export function Alerts({ alerts }: RecordingSummary): ReactElement {
  return (
    <>
      {alerts.length === 0 && <span className="unit">No warnings or cautions</span>}
      {alerts.map(({ text, kind }) => (
        <span key={text} className={`alert ${kind}`}>
          {text}
        </span>
      ))}
    </>
  );
}
