import type { ReactElement } from 'react';
import { isCylinderGauge } from '#shared/monitor/engine/gauges';
import type { PistonSpec } from '#shared/monitor/engine/messages';
import { PRESETS } from '#shared/monitor/engine/presets';
import { KNOCK } from '#shared/protocols/rotax/index';
import { Bar } from '../../instruments/Bar';
import { Dial } from '../../instruments/Dial';
import { Fit } from '../../instruments/Fit';
import { Readout } from '../../instruments/Readout';
import type { Scale } from '../../instruments/scale';
import { LaneLights, TakeoffTimer, useAtRest } from './Annunciations';
import { Cylinders } from './Cylinders';
import { DIALS, useGauges } from './gauge';
import { Spares } from './Spares';

const KNOCK_SCALE: Scale = {
  min: KNOCK.normal,
  max: KNOCK.failsafe,
  bands: [
    { from: KNOCK.unmitigated, to: KNOCK.unmitigated, level: 'warning' },
    { from: KNOCK.failsafe, to: KNOCK.failsafe, level: 'caution' },
  ],
};

export interface EnginePanelProps {
  readonly spec: PistonSpec;
  readonly twin: boolean;
  /** Daqu signals that no gauge takes. */
  readonly extras: readonly string[];
}

export function EnginePanel({ spec, twin, extras }: EnginePanelProps): ReactElement {
  const { engine, shown, ecu, turbo, preset, guessed } = spec;
  const gauge = useGauges();
  const signal = (name: string): string => `engine${engine}.${name}`;
  const dials = shown.filter((name) => DIALS.includes(name));
  const onPanel = shown.filter((name) => !twin || name !== 'carbonMonoxide');
  const lines = onPanel
    .filter((name) => !DIALS.includes(name) && !isCylinderGauge(name))
    .map((name) => gauge(spec, name));
  // Where room is short, only a gauge that has limits to show keeps its bar.
  const crowded = twin || lines.length + extras.length > 14;
  const hasBar = ({ scale }: { readonly scale: Scale }): boolean => !crowded || scale.bands !== undefined;

  return (
    <Fit className="engine-panel" largestRem={1.3} label={`Engine ${engine}`}>
      <header data-fit>
        <h2>
          {twin && `ENG ${engine} `}
          <span className="label">
            {PRESETS[preset].title}
            {guessed && ' (auto)'}
          </span>
        </h2>
        <TakeoffTimer spec={spec} />
        {ecu && <LaneLights engine={engine} />}
      </header>
      <div className="engine-dials">
        {dials.map((name) => (
          <Dial key={name} {...gauge(spec, name)} />
        ))}
      </div>
      <div className="engine-heat">
        {shown.filter(isCylinderGauge).map((name) => (
          <Cylinders key={name} spec={spec} name={name} />
        ))}
      </div>
      <div className="engine-lines" data-at-rest={useAtRest(engine)}>
        {lines.filter(hasBar).map((props) => (
          <Bar key={props.signal} {...props} />
        ))}
        {lines
          .filter((props) => !hasBar(props))
          .map((props) => (
            <Readout key={props.signal} {...props} />
          ))}
        <Spares signals={extras} />
        {ecu && <Readout signal={signal('mode')} label="Mode" width={5} />}
        {ecu && <Readout signal={signal('generator')} label="Generator" width={2} />}
        {ecu && turbo && <Readout signal={signal('knock')} label="Knock" width={6} scale={KNOCK_SCALE} />}
        <Readout signal={signal('hours')} label="Hours" width={6} />
      </div>
    </Fit>
  );
}
