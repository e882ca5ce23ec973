import { useState, type ReactElement } from 'react';
import {
  addFuel,
  fillFuel,
  FUEL_FACTOR,
  fuelTopic,
  setFuel,
  setFuelFactor,
} from '#shared/monitor/fuel/messages';
import { MAX_FUEL } from '#shared/monitor/fuel/options';
import { fromUnit, toUnit } from '#shared/signals/units';
import { Dialog } from '../../controls/Dialog';
import { Keypad } from '../../controls/Keypad';
import { Readout } from '../../instruments/Readout';
import { act } from '../../store/connection';
import { useTopic, useUnit } from '../../store/topics';

const AMOUNTS = {
  add: { title: 'Fuel added', enter: (litres: number) => act(addFuel, { litres }) },
  set: { title: 'Fuel on board', enter: (litres: number) => act(setFuel, { litres }) },
  fill: { title: 'Fuel that it took to fill', enter: (pumped: number) => act(fillFuel, { pumped }) },
};

export function FuelDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const { capacity, isSet, factor, calibration } = useTopic(fuelTopic);
  const unit = useUnit('volume');
  const [asking, ask] = useState<keyof typeof AMOUNTS | 'factor'>();
  const back = (): void => ask(undefined);

  if (asking === 'factor') {
    const enter = (value: number): void => act(setFuelFactor, { factor: value });
    return <Keypad title="Flow correction factor" {...FUEL_FACTOR} onEnter={enter} onClose={back} />;
  }
  if (asking) {
    const { title, enter } = AMOUNTS[asking];
    const most = capacity || MAX_FUEL;
    const max = Math.round(toUnit(most, unit) * 10) / 10;
    const onEnter = (amount: number): void => enter(Math.min(most, fromUnit(amount, unit)));
    return <Keypad title={title} unit={unit.symbol} min={0} max={max} onEnter={onEnter} onClose={back} />;
  }

  return (
    <Dialog title="Fuel" onClose={onClose}>
      <Readout signal="fuel.remaining" label="Remaining" width={5} />
      <div className="button-row">
        <button disabled={!isSet} onClick={() => ask('add')}>
          Add fuel
        </button>
        <button disabled={!capacity} onClick={() => act(fillFuel, {})}>
          Full
        </button>
        <button onClick={() => ask('set')}>Set amount</button>
      </div>
      {!capacity && <p>Full needs the tanks&apos; capacities: give them in Setup.</p>}
      <div className="button-row">
        <button disabled={!capacity} onClick={() => ask('fill')}>
          Fill and calibrate
        </button>
        <button onClick={() => ask('factor')}>Factor {factor.toFixed(3)}</button>
      </div>
      {calibration &&
        ('factor' in calibration ? (
          <button onClick={() => act(setFuelFactor, calibration)}>
            Use the fill-up&apos;s factor {calibration.factor.toFixed(3)}
          </button>
        ) : (
          <p>No factor from this fill-up. {calibration.reason}.</p>
        ))}
    </Dialog>
  );
}
