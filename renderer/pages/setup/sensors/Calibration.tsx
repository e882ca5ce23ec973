import { useEffect, useRef, useState, type ReactElement } from 'react';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import type { Channel, Point } from '#shared/monitor/channels/options';
import { conversionFrom } from '#shared/signals/conversion';
import { STANDARD_GRAVITY } from '#shared/signals/units';
import { Dialog } from '../../../controls/Dialog';
import { Keypad } from '../../../controls/Keypad';
import { Readout } from '../../../instruments/Readout';
import { useFromReadings } from '../../../store/signals';
import { readingOf } from '../../../store/store';
import { useCatalogue } from '../../../store/topics';
import { useForm } from '../form/form';
import { Caption, Row } from '../form/Row';

const SAMPLE_MS = 100;
const SAMPLES = 5;

const tidy = (value: number): number => Number(value.toPrecision(8));

/** Gives the signal's mean over the last half second, in its held unit, or `undefined` if it has no number. */
function useMean(signal: string): () => number | undefined {
  const recent = useRef<number[]>([]);
  useEffect(() => {
    const timer = setInterval(() => {
      const { value } = readingOf(signal);
      recent.current = value === null ? [] : [...recent.current, value].slice(-SAMPLES);
    }, SAMPLE_MS);
    return () => clearInterval(timer);
  }, [signal]);
  return () => {
    const { value } = readingOf(signal);
    if (value === null) return undefined;
    return tidy(recent.current.reduce((sum, each) => sum + each, value) / (recent.current.length + 1));
  };
}

/** What the keypad is asking for. */
type Asking = { readonly for: 'raw' } | { readonly for: 'value' | 'weight'; readonly raw: number };

interface PointsProps {
  readonly signal: string;
  readonly unit: string;
  readonly table: readonly Point[];
  readonly onChange: (table: readonly Point[]) => void;
  readonly onClose: () => void;
}

function PointsDialog({ signal, unit, table, onChange, onClose }: PointsProps): ReactElement {
  const [asking, setAsking] = useState<Asking>();
  const mean = useMean(signal);
  const isLive = useFromReadings((get) => get(signal).value !== null);
  const rawUnit = useCatalogue().heldUnit(signal);
  const newtonsPerUnit = unit === '' ? undefined : conversionFrom(unit, 'force')?.(1);

  const take = (what: 'value' | 'weight'): void => {
    const raw = mean();
    if (raw !== undefined) setAsking({ for: what, raw });
  };
  const enter = (number: number): void => {
    if (!asking) return;
    if (asking.for === 'raw') return setAsking({ for: 'value', raw: number });
    const value =
      asking.for === 'weight' ? tidy((number * STANDARD_GRAVITY) / (newtonsPerUnit ?? NaN)) : number;
    onChange([...table, { raw: asking.raw, value }].sort((a, b) => a.raw - b.raw));
  };
  const next = ['Take the load off, and take a point of 0.', 'Put on a known load, and take a second point.'];

  return (
    <Dialog title="Calibration" onClose={onClose}>
      <div className="setup-draft">
        <div className="setup-item sensor-live">
          <p>{next[table.length] ?? 'More points can follow a curve.'}</p>
          <Readout signal={signal} label="Reads now" width={8} />
        </div>
        {table.map((point, place) => (
          <div key={place} className="setup-row">
            <Caption label={`${point.value} ${unit}`} detail={`when it reads ${point.raw} ${rawUnit}`} />
            <button onClick={() => onChange(table.filter((other) => other !== point))}>Remove</button>
          </div>
        ))}
      </div>
      <div className="setup-actions">
        <button disabled={!isLive} onClick={() => take('value')}>
          Take point
        </button>
        {newtonsPerUnit !== undefined && (
          <button disabled={!isLive} onClick={() => take('weight')}>
            Take weight
          </button>
        )}
        <button onClick={() => setAsking({ for: 'raw' })}>Type point</button>
        <p />
        <button onClick={onClose}>Done</button>
      </div>
      {asking && (
        <Keypad
          key={asking.for}
          title={{ raw: 'The reading', value: 'The true value', weight: 'The known weight' }[asking.for]}
          unit={{ raw: rawUnit, value: unit, weight: 'kg' }[asking.for]}
          onEnter={enter}
          onClose={() => setAsking((now) => (now === asking ? undefined : now))}
        />
      )}
    </Dialog>
  );
}

/** A channel's table, made by putting known loads on its sensor. */
export function CalibrationField({ path, signal }: { path: KeyPath; signal: string }): ReactElement {
  const { values, edit } = useForm();
  const [open, setOpen] = useState(false);
  const { table = [], unit = '' } = valueAt(values, path) as Partial<Channel>;
  const replace = (points: readonly Point[]): void =>
    void edit(
      { path: [...path, 'table'], value: points },
      { path: [...path, 'scale'] },
      { path: [...path, 'offset'] },
    );
  return (
    <>
      <Row
        label="Calibration"
        detail="Against known loads."
        value={table.length > 0 ? `${table.length} point${table.length === 1 ? '' : 's'}` : 'None'}
        unset={table.length === 0}
        onClick={() => setOpen(true)}
      />
      {open && (
        <PointsDialog
          signal={signal}
          unit={unit}
          table={table}
          onChange={replace}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
