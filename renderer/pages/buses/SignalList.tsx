import { memo, useMemo, useState, type ReactElement } from 'react';
import { askSignalAges } from '#shared/ipc/status';
import type { Catalogue } from '#shared/signals/catalogue';
import { deviceOf } from '#shared/signals/names';
import { useDigits, useSignalUnit } from '../../instruments/digits';
import { useAnswer } from '../../store/answer';
import { useFromReadings } from '../../store/signals';
import { useTelemetry } from '../../store/store';
import { useCatalogue } from '../../store/topics';
import { Choice, Filter } from './Filters';
import { Row, Table } from './Table';
import { ageText } from './words';

const HEADINGS = ['Signal', 'Label', 'Value', 'Unit', 'Status', 'Age'];
const AGE_PERIOD_MS = 1000;

const byName = new Intl.Collator('en', { numeric: true }).compare;

function inOrder(signals: string[], catalogue: Catalogue): string[] {
  const isResolved = (signal: string): boolean => catalogue.describe(signal)?.lifetimeMs === undefined;
  return signals.sort((a, b) => Number(isResolved(a)) - Number(isResolved(b)) || byName(a, b));
}

/** What the devices say comes first, and what is resolved from it after that. */
export function SignalList({ withFilters = false }: { readonly withFilters?: boolean }): ReactElement {
  const [device, setDevice] = useState<string>();
  const [filter, setFilter] = useState('');
  const catalogue = useCatalogue();
  const ages = useAnswer(askSignalAges, {}, { periodMs: AGE_PERIOD_MS });
  // Each answer brings a render, and with it any signal that is new.
  const { readings } = useTelemetry.getState();
  const names = [...readings.keys()].join(' ');
  const signals = useMemo(() => inOrder(names.split(' ').filter(Boolean), catalogue), [names, catalogue]);

  const wanted = filter.trim().toLowerCase();
  const shown = signals.filter(
    (signal) =>
      (device === undefined || deviceOf(signal) === device) &&
      `${signal} ${catalogue.label(signal)}`.toLowerCase().includes(wanted),
  );
  return (
    <>
      {withFilters && (
        <div className="buses-tools">
          <Choice
            all="All devices"
            options={[...new Set(signals.map(deviceOf))]}
            chosen={device}
            onChoose={setDevice}
          />
          <Filter text={filter} hint="name or label" onChange={setFilter} />
        </div>
      )}
      <Table
        name="Signals"
        headings={HEADINGS}
        whenEmpty={signals.length > 0 ? 'No signal matches.' : 'No signal has come yet.'}
      >
        {shown.map((signal) => {
          const age = ages?.[signal];
          return <SignalRow key={signal} signal={signal} age={age === undefined ? '' : ageText(age)} />;
        })}
      </Table>
    </>
  );
}

const SignalRow = memo(function SignalRow({
  signal,
  age,
}: {
  readonly signal: string;
  readonly age: string;
}): ReactElement {
  const catalogue = useCatalogue();
  const status = useFromReadings((get) => get(signal).status);
  const digits = useDigits<HTMLSpanElement>({ signal, awaited: true });
  const unit = useSignalUnit({ signal });
  return (
    <Row
      tone={status}
      cells={[
        signal,
        catalogue.label(signal),
        <span ref={digits} className="buses-value" />,
        unit.symbol,
        status,
        age,
      ]}
    />
  );
});
