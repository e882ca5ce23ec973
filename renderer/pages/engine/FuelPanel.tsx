import { useState, type PropsWithChildren, type ReactElement } from 'react';
import { FROM_LEVELS, fuelTopic, type Tank } from '#shared/monitor/fuel/messages';
import { fuelLimits } from '#shared/monitor/fuel/limits';
import { rolesTopic } from '#shared/monitor/selector/topic';
import { hasValue, type Reading } from '#shared/signals/reading';
import { Bar } from '../../instruments/Bar';
import { Fit } from '../../instruments/Fit';
import { bandsOf, marksOf } from '../../instruments/limit-bands';
import { Readout } from '../../instruments/Readout';
import type { Scale } from '../../instruments/scale';
import { useFromReadings } from '../../store/signals';
import { useConfig, useTopic, useViewOnly } from '../../store/topics';
import { FuelDialog } from './FuelDialog';
import { hoursAndMinutes, useHasFuelFlow } from './gauge';

/** Gives the scale of a quantity of fuel, by its signal. */
export function useFuelScale(): (signal: string, capacity: number) => Scale {
  const limits = fuelLimits(useConfig().fuel);
  return (signal, capacity) => {
    const marks = marksOf(limits.filter((limit) => limit.signal === signal));
    return { min: 0, max: capacity, bands: bandsOf(marks, 0, capacity) };
  };
}

function Level({ name, signal, capacity }: Tank): ReactElement {
  const scaleOf = useFuelScale();
  const props = { signal, label: name, width: 5 };
  return capacity ? <Bar {...props} scale={scaleOf(signal, capacity)} /> : <Readout {...props} />;
}

function Totals({ twin }: { readonly twin: boolean }): ReactElement {
  const { capacity } = useTopic(fuelTopic);
  const hasGroundSpeed = useTopic(rolesTopic).fitted.includes('groundSpeed');
  return (
    <>
      <Level name="Remain" signal="fuel.remaining" capacity={capacity} />
      <Readout signal="fuel.used" label="Used" width={5} />
      {twin && <Readout signal="fuel.flow" label="Flow" width={5} />}
      <Readout signal="fuel.endurance" label="Endur h:m" width={5} format={hoursAndMinutes} />
      {hasGroundSpeed && <Readout signal="fuel.range" label="Range" />}
    </>
  );
}

function doubtAbout(remaining: Reading, used: Reading): string {
  if (hasValue(remaining) && remaining.text === FROM_LEVELS) return 'by levels';
  return remaining.status === 'degraded' || used.status === 'degraded' ? 'estimated' : '';
}

export function FuelPanel({ twin, children }: PropsWithChildren<{ readonly twin: boolean }>): ReactElement {
  const { tanks, isSet } = useTopic(fuelTopic);
  const counted = useHasFuelFlow();
  const viewOnly = useViewOnly();
  const doubt = useFromReadings((get) => doubtAbout(get('fuel.remaining'), get('fuel.used')));
  const [open, setOpen] = useState(false);
  return (
    <Fit className="engine-fuel" largestRem={1.3} label="Fuel">
      <h2 data-fit>
        FUEL <span className="label">{counted && (isSet ? doubt : 'not set')}</span>
      </h2>
      {tanks.map((tank) => (
        <Level key={tank.signal} {...tank} />
      ))}
      {counted ? <Totals twin={twin} /> : <p className="label">No flow sensor</p>}
      {children}
      {counted && (
        <button disabled={viewOnly} data-invites={!isSet && !viewOnly} onClick={() => setOpen(true)}>
          {isSet ? 'Refuel' : 'Set fuel'}
        </button>
      )}
      {open && <FuelDialog onClose={() => setOpen(false)} />}
    </Fit>
  );
}
