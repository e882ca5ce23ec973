import { useState, type ReactElement } from 'react';
import { editConfig } from '#shared/ipc/setup';
import { DATA_MODELS, MODEL_FIELDS, placeSignal, type Field } from '#shared/protocols/empirbus/index';
import {
  instanceConfig,
  MAX_NAME_LENGTH,
  samePlace,
  type CircuitConfig,
  type InstanceConfig,
  type Place,
} from '#shared/protocols/empirbus/options';
import { Dialog } from '../../controls/Dialog';
import { Keyboard } from '../../controls/Keyboard';
import { Digits } from '../../instruments/Readout';
import { act } from '../../store/connection';
import { useConfig, useViewOnly } from '../../store/topics';
import { instanceEdits, NewCircuit } from './NewCircuit';

export function instanceTitle({ instance, name }: InstanceConfig): string {
  return name ?? `Instance ${instance}`;
}

interface PickerProps {
  readonly instances: readonly number[];
  readonly onPick: (instance: number) => void;
  readonly onClose: () => void;
}

export function InstancePicker({ instances, onPick, onClose }: PickerProps): ReactElement {
  return (
    <Dialog title="Instances heard" onClose={onClose}>
      <div className="power-instances">
        {instances.map((instance) => (
          <button key={instance} aria-label={`Instance ${instance}`} onClick={() => onPick(instance)}>
            {instance}
          </button>
        ))}
      </div>
    </Dialog>
  );
}

/** One instance's raw fields. The instance can be named here, and so can each field, as a circuit. */
export function InstanceDialog({
  instance,
  onClose,
}: {
  instance: number;
  onClose: () => void;
}): ReactElement {
  const { empirbus } = useConfig();
  const viewOnly = useViewOnly();
  const [naming, setNaming] = useState<Field | 'instance'>();
  const settings = instanceConfig(empirbus, instance);
  const back = (): void => setNaming(undefined);

  const change = (changes: Partial<InstanceConfig>): void =>
    act(editConfig, { edits: instanceEdits(empirbus, instance, changes) });
  const circuitAt = (place: Place): CircuitConfig | undefined =>
    empirbus.circuits.find(
      ({ command, feedback }) => samePlace(feedback, place) || samePlace(command, place),
    );

  if (naming === 'instance')
    return (
      <Keyboard
        title={`Name for instance ${instance}`}
        initial={settings.name}
        maxLength={MAX_NAME_LENGTH}
        onEnter={(name) => change({ name: name || undefined })}
        onClose={back}
      />
    );
  if (naming) return <NewCircuit instance={instance} field={naming} onClose={back} />;
  return (
    <Dialog title={`Instance ${instance}${settings.name ? `: ${settings.name}` : ''}`} onClose={onClose}>
      <div className="button-row">
        <button disabled={viewOnly} onClick={() => setNaming('instance')}>
          Name
        </button>
        <span className="label">Data model</span>
        {DATA_MODELS.map((model) => (
          <button
            key={model}
            aria-label={`Data model ${model}`}
            aria-pressed={model === settings.model}
            disabled={viewOnly}
            onClick={() => change({ model })}
          >
            {model}
          </button>
        ))}
      </div>
      <div className="power-fields">
        {MODEL_FIELDS[settings.model].map((field) => {
          const place = { instance, field: field.name };
          const circuit = circuitAt(place);
          return (
            <button
              key={field.name}
              disabled={viewOnly || circuit !== undefined}
              onClick={() => setNaming(field)}
            >
              <span className="label">{circuit?.name ?? field.name}</span>
              <Digits signal={placeSignal(place)} />
            </button>
          );
        })}
      </div>
    </Dialog>
  );
}
