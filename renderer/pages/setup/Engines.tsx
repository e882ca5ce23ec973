import { useState, type ComponentType, type ReactElement } from 'react';
import type { KeyPath } from '#shared/documents/shape';
import type { SetupState } from '#shared/ipc/setup';
import { GAUGE_NAMES, GAUGES, isCylinderGauge, type GaugeName } from '#shared/monitor/engine/gauges';
import { messageFor } from '#shared/monitor/engine/lane-sources';
import type { LimitName } from '#shared/monitor/engine/limit-options';
import type { EngineConfig } from '#shared/monitor/engine/options';
import { limitsOf } from '#shared/monitor/engine/presets';
import { HoldButton } from '../../controls/HoldButton';
import { Picker } from '../../controls/Picker';
import { readingOf } from '../../store/store';
import { HOLD_TO_REMOVE_MS } from './form/Draft';
import { Fields } from './form/Field';
import { shapeFor, useForm } from './form/form';
import { MoveButtons } from './form/ListField';
import { NumberField } from './form/NumberField';
import { Caption, Group } from './form/Row';

interface EngineProps {
  readonly number: number;
  readonly path: KeyPath;
  /** Missing until something about the first engine has been set. */
  readonly engine?: EngineConfig;
}

/** Makes a section that edits one engine of a twin at a time. */
function perEngine(Editor: ComponentType<EngineProps>): ComponentType<SetupState> {
  return function PerEngine({ config: { engines } }) {
    const [chosen, setChosen] = useState(0);
    const place = chosen < engines.length ? chosen : 0;
    return (
      <>
        {engines.length > 1 && (
          <div className="setup-item">
            {engines.map((_, other) => (
              <button key={other} aria-pressed={other === place} onClick={() => setChosen(other)}>
                Engine {other + 1}
              </button>
            ))}
          </div>
        )}
        <Editor number={place + 1} path={['engines', place]} engine={engines[place]} />
      </>
    );
  };
}

const EngineFields = perEngine(({ path }) => <Fields path={path} except={['limits', 'gauges']} />);

export function Engine(state: SetupState): ReactElement {
  const { edit } = useForm();
  const [first, second] = state.config.engines;
  const twin = [{ path: ['engines', 1], value: { preset: first?.preset } }];
  return (
    <>
      <EngineFields {...state} />
      <div className="setup-item">
        {second ? (
          <HoldButton holdMs={HOLD_TO_REMOVE_MS} onHeld={() => void edit({ path: ['engines', 1] })}>
            Hold to remove engine 2
          </HoldButton>
        ) : (
          <button onClick={() => void edit(...(first ? [] : [{ path: ['engines', 0], value: {} }]), ...twin)}>
            Add engine 2
          </button>
        )}
      </div>
    </>
  );
}

const LIMIT_GROUPS: readonly (readonly [string, RegExp])[] = [
  ['Speed', /^(rpm|takeoff|laneCheck)/],
  ['Oil', /^oil/],
  ['Coolant, heads and exhaust', /^(coolant|cht|egt)/],
  ['Air and fuel', /^(manifold|fuel|carburettor)/],
  ['Electrical', /^(voltage|ecu|current)/],
  ['Other', /./],
];

export const Limits = perEngine(({ path, engine }) => {
  const preset = engine?.preset ?? 'auto';
  const inherited = preset === 'auto' ? {} : limitsOf(preset, {});
  const names = Object.keys(shapeFor([...path, 'limits']).properties ?? {}) as LimitName[];
  const groupOf = (name: string): string | undefined =>
    LIMIT_GROUPS.find(([, pattern]) => pattern.test(name))?.[0];
  const source =
    preset === 'auto'
      ? 'A limit that is not set comes from the engine that is heard.'
      : `Grey limits come from the ${preset} preset.`;
  return (
    <>
      <p className="setup-note">
        {source} The lowest ECU voltage is Crosscheck’s own figure. The aircraft’s own handbook governs.
      </p>
      {LIMIT_GROUPS.map(([title]) => (
        <Group key={title} title={title}>
          {names
            .filter((name) => groupOf(name) === title)
            .map((name) => (
              <NumberField key={name} path={[...path, 'limits', name]} inherited={inherited[name]} />
            ))}
        </Group>
      ))}
    </>
  );
});

/** Those with a sensor or, with the engine off, those of a Rotax. */
function likelyGauges(engine: number): GaugeName[] {
  const heard = GAUGE_NAMES.filter(
    (name) =>
      readingOf(`engine${engine}.${isCylinderGauge(name) ? `${name}1` : name}`).status !== 'unavailable',
  );
  return heard.length > 0 ? heard : GAUGE_NAMES.filter((name) => messageFor(name) ?? name === 'egt');
}

export const Gauges = perEngine(({ number, path, engine }) => {
  const { edit } = useForm();
  const [adding, setAdding] = useState(false);
  const gauges = engine?.gauges ?? likelyGauges(number);
  const set = (value?: readonly GaugeName[]): void => void edit({ path: [...path, 'gauges'], value });
  const move = (name: GaugeName, to: number): void => {
    const others = gauges.filter((other) => other !== name);
    if (to in gauges) set([...others.slice(0, to), name, ...others.slice(to)]);
  };
  const spare = GAUGE_NAMES.filter((name) => !gauges.includes(name)).map((value) => ({
    value,
    label: GAUGES[value].label,
  }));
  return (
    <Group
      note={
        engine?.gauges
          ? 'These gauges are shown, in this order.'
          : 'Every gauge that has a sensor is shown. Change the list to choose your own.'
      }
    >
      <div className="setup-item">
        <button disabled={spare.length === 0} onClick={() => setAdding(true)}>
          Add a gauge
        </button>
        {engine?.gauges && <button onClick={() => set()}>Show all that have a sensor</button>}
      </div>
      {gauges.map((name, place) => (
        <div key={name} className="setup-item setup-row">
          <Caption label={`${place + 1}. ${GAUGES[name].label}`} />
          <MoveButtons name={GAUGES[name].label} onMove={(step) => move(name, place + step)} />
          <button
            aria-label={`Hide ${GAUGES[name].label}`}
            onClick={() => set(gauges.filter((other) => other !== name))}
          >
            Hide
          </button>
        </div>
      ))}
      {adding && (
        <Picker
          title="Add a gauge"
          options={spare}
          onPick={(name) => set([...gauges, name])}
          onClose={() => setAdding(false)}
        />
      )}
    </Group>
  );
});
