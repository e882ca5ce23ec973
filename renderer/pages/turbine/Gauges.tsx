import { useMemo, type ReactElement } from 'react';
import { thrustChannel } from '#shared/monitor/channels/options';
import { watchedLimits } from '#shared/monitor/turbine/limits';
import type { FieldName } from '#shared/protocols/jetcat/index';
import { ChannelReadout } from '../../instruments/ChannelReadout';
import { Dial } from '../../instruments/Dial';
import { ruledOut } from '../../instruments/limit-bands';
import { Readout } from '../../instruments/Readout';
import { useFromReadings } from '../../store/signals';
import { useConfig } from '../../store/topics';
import { useSent, type EngineProps } from './engines';
import { dialScales } from './scales';
import { TareButton } from './TareButton';

interface Row {
  readonly field: FieldName;
  readonly label: string;
  readonly step?: number;
  /** It is in the 26-byte message, so it keeps its place even before anything has come. */
  readonly always?: boolean;
}

const ROWS: readonly Row[] = [
  { field: 'rpmSetpoint', label: 'Rpm set', step: 100, always: true },
  { field: 'pumpVoltage', label: 'Pump', step: 0.01, always: true },
  { field: 'batteryVoltage', label: 'Batt volts', always: true },
  { field: 'batteryCurrent', label: 'Batt amps', always: true },
  { field: 'generatorVoltage', label: 'Gen volts' },
  { field: 'generatorCurrent', label: 'Gen amps' },
  { field: 'fuelFlow', label: 'Fuel flow' },
  { field: 'fuelUsed', label: 'Fuel used', step: 0.01 },
  { field: 'fuelRemaining', label: 'Fuel left' },
  { field: 'thrust', label: 'ECU thrust' },
  { field: 'shaftRpm', label: 'N2', step: 100 },
  { field: 'shaftSetpoint', label: 'N2 set', step: 100 },
  { field: 'rotorRpm', label: 'Rotor' },
  { field: 'tailRotorRpm', label: 'Tail' },
];

function Figure({ engine, field, label, step, always }: EngineProps & Row): ReactElement | null {
  return useSent(engine, field) || always ? (
    <Readout signal={engine.signal(field)} label={label} step={step} />
  ) : null;
}

export function Gauges({ engine }: EngineProps): ReactElement {
  const { signal, number, spec } = engine;
  const config = useConfig();
  const { turbine } = config;
  const measured = thrustChannel(config, number);
  const thrustLabel = measured ? 'ECU est.' : 'Thrust';
  const limits = useMemo(() => watchedLimits(turbine, { number, spec }), [turbine, number, spec]);
  const outOfPhase = useFromReadings((get) => ruledOut(limits, 'during', { get }));
  const { rpm, egt } = dialScales(engine, limits, outOfPhase);
  const hasThrust = useSent(engine, 'thrustPercent');

  return (
    <>
      <div className="turbine-dials">
        <Dial signal={signal('rpm')} bug={signal('rpmSetpoint')} label="rpm" scale={rpm} />
        <Dial signal={signal('egt')} label="EGT" scale={egt} />
        <Dial
          signal={signal(hasThrust ? 'thrustPercent' : 'rpmPercent')}
          bug={hasThrust ? undefined : signal('setpointPercent')}
          label={hasThrust ? thrustLabel : 'Power'}
          scale={{ min: 0, max: 100 }}
        />
      </div>
      {measured && (
        <div className="turbine-measured">
          <ChannelReadout channel={measured} label="Measured thrust" width={6} />
          <TareButton engine={engine} />
        </div>
      )}
      <div className="turbine-figures">
        {ROWS.map((row) => (
          <Figure key={row.field} engine={engine} {...row} />
        ))}
      </div>
    </>
  );
}
