import type { ReactElement } from 'react';
import type { GaugeName } from '#shared/monitor/engine/gauges';
import { powerplantTopic, type PistonSpec } from '#shared/monitor/engine/messages';
import { fuelTopic } from '#shared/monitor/fuel/messages';
import { Bar } from '../../instruments/Bar';
import { Dial } from '../../instruments/Dial';
import { useSignalUnit } from '../../instruments/digits';
import { Fit } from '../../instruments/Fit';
import { Digits, Readout } from '../../instruments/Readout';
import { useFromReadings } from '../../store/signals';
import { useTopic } from '../../store/topics';
import { LaneLights, TakeoffTimer, useAtRest } from './Annunciations';
import { useFuelScale } from './FuelPanel';
import { useGauges, useHasFuelFlow } from './gauge';
import './engine.css';
import './strip.css';

const DIALS: readonly GaugeName[] = ['rpm', 'manifoldPressure'];
const BARS: readonly GaugeName[] = [
  'rotorRpm',
  'oilPressure',
  'oilTemperature',
  'coolantTemperature',
  'egt',
  'cht',
];

function numbersOf({ shown }: PistonSpec): GaugeName[] {
  return ['fuelFlow', 'fuelPressure', shown.includes('voltage') ? 'voltage' : 'ecuVoltage'];
}

const among = ({ shown }: PistonSpec, names: readonly GaugeName[]): GaugeName[] =>
  shown.filter((name) => names.includes(name));

function SingleLines({ spec }: { readonly spec: PistonSpec }): ReactElement {
  const gauge = useGauges();
  return (
    <div className="strip-group" data-at-rest={useAtRest(spec.engine)}>
      {among(spec, BARS).map((name) => (
        <Bar key={name} {...gauge(spec, name)} />
      ))}
      {among(spec, numbersOf(spec)).map((name) => (
        <Readout key={name} {...gauge(spec, name)} />
      ))}
    </div>
  );
}

interface GaugeOf {
  readonly spec: PistonSpec;
  readonly name: GaugeName;
}

function TwinDigits({ spec, name }: GaugeOf): ReactElement {
  const props = useGauges()(spec, name);
  return (
    <span data-at-rest={useAtRest(spec.engine)}>{spec.shown.includes(name) && <Digits {...props} />}</span>
  );
}

function TwinLine({ spec, name, other }: GaugeOf & { readonly other: PistonSpec }): ReactElement {
  const props = useGauges()(spec, name);
  return (
    <div className="readout">
      <TwinDigits spec={spec} name={name} />
      <span className="label">
        {props.label} <span className="strip-unit">{useSignalUnit(props).symbol}</span>
      </span>
      <TwinDigits spec={other} name={name} />
    </div>
  );
}

/** The count if there is one, and otherwise what the tanks' sensors say. */
function FuelLines(): ReactElement {
  const { tanks, capacity } = useTopic(fuelTopic);
  const fuelScale = useFuelScale();
  const counted = useFromReadings((get) => get('fuel.remaining').value !== null);
  if (useHasFuelFlow() && (counted || tanks.length === 0))
    return (
      <Readout
        signal="fuel.remaining"
        label="Fuel"
        width={5}
        scale={fuelScale('fuel.remaining', capacity || Infinity)}
      />
    );
  return (
    <>
      {tanks.map(({ signal, name }) => (
        <Readout key={signal} signal={signal} label={name} width={5} />
      ))}
    </>
  );
}

/** The engine gauges beside the flight display. It fills its box, as a column or as a band. */
export function EngineStrip(): ReactElement | null {
  const { engines } = useTopic(powerplantTopic);
  const gauge = useGauges();
  const [first, second] = engines;
  if (!first) return null;

  const twinNames = new Set(engines.flatMap((spec) => among(spec, [...BARS, ...numbersOf(spec)])));
  return (
    <div className="strip-box" data-twin={second !== undefined}>
      <Fit className="strip" largestRem={1.15} label="Engine">
        <div className="strip-dials">
          {engines.map((spec) => (
            <div key={spec.engine}>
              {among(spec, DIALS).map((name) => (
                <div key={name} className="strip-dial">
                  <Dial {...gauge(spec, name)} />
                  {name === 'rpm' && <TakeoffTimer spec={spec} />}
                </div>
              ))}
            </div>
          ))}
        </div>
        <div className="strip-lines">
          {second ? (
            [...twinNames].map((name) => <TwinLine key={name} name={name} spec={first} other={second} />)
          ) : (
            <SingleLines spec={first} />
          )}
          <FuelLines />
          {engines
            .filter(({ ecu }) => ecu)
            .map(({ engine }) => (
              <div key={engine} className="readout">
                <span className="label">{second ? `Eng ${engine}` : 'Lane'}</span>
                <LaneLights engine={engine} />
              </div>
            ))}
        </div>
      </Fit>
    </div>
  );
}
