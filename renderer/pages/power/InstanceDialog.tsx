import { useState, type ReactElement } from 'react';
import {
  instanceConfig,
  MAX_NAME_LENGTH,
  samePlace,
  type CircuitConfig,
  type InstanceConfig,
  type Place,
} from '#shared/config/empirbus';
import type { Edit } from '#shared/documents/edit';
import { editConfig } from '#shared/ipc/setup';
import {
  DATA_MODELS,
  findField,
  isSwitched,
  MAX_INSTANCE,
  MODEL_FIELDS,
  placeSignal,
  type DataModel,
  type Field,
} from '#shared/protocols/empirbus/index';
import { Dialog } from '../../controls/Dialog';
import { Keypad } from '../../controls/Keypad';
import { Digits } from '../../instruments/Readout';
import { act } from '../../store/connection';
import { useConfig, useViewOnly } from '../../store/topics';
import { NameEntry } from './NameEntry';

export function instanceTitle({ instance, name }: InstanceConfig): string {
  return name ?? `Instance ${instance}`;
}

const save = (...edits: Edit[]): void => act(editConfig, { edits });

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

/** The field of the same name, or else the bit with a channel's number. */
function counterpart(field: string, model: DataModel): string {
  return findField(model, field) ? field : field.replace('channel', 'bit');
}

/** Makes a circuit of one reported field. */
function NewCircuit({
  instance,
  field,
  onClose,
}: {
  instance: number;
  field: Field;
  onClose: () => void;
}): ReactElement {
  const { empirbus } = useConfig();
  const kinds: CircuitConfig['kind'][] = isSwitched(field) ? ['switch', 'momentary'] : ['value', 'dimmer'];
  const [kind, setKind] = useState(kinds[0]);
  const [command, setCommand] = useState<Place>();
  const [full, setFull] = useState(100);
  const [asking, setAsking] = useState<'name' | 'command' | 'full'>();
  const title = `Instance ${instance} ${field.name}`;
  const back = (): void => setAsking(undefined);

  const create = (name: string): void => {
    const circuit = {
      name,
      kind,
      command,
      feedback: { instance, field: field.name },
      ...(kind === 'dimmer' && { full }),
    };
    save({ path: ['empirbus', 'circuits', empirbus.circuits.length], value: circuit });
    onClose();
  };
  const commandOn = (other: number): void =>
    setCommand({ instance: other, field: counterpart(field.name, instanceConfig(empirbus, other).model) });

  if (asking === 'name')
    return (
      <NameEntry title={`Name for ${title}`} maxLength={MAX_NAME_LENGTH} onEnter={create} onClose={back} />
    );
  if (asking === 'command')
    return (
      <Keypad
        title="Instance that takes its commands"
        min={0}
        max={MAX_INSTANCE}
        onEnter={commandOn}
        onClose={back}
      />
    );
  if (asking === 'full')
    return <Keypad title="Raw value at 100 %" min={1} max={field.max} onEnter={setFull} onClose={back} />;
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="button-row">
        {kinds.map((choice) => (
          <button key={choice} aria-pressed={choice === kind} onClick={() => setKind(choice)}>
            {choice}
          </button>
        ))}
        {kind === 'dimmer' && <button onClick={() => setAsking('full')}>Full at {full}</button>}
      </div>
      <button onClick={() => setAsking('command')}>
        Command: {command ? `instance ${command.instance} ${command.field}` : 'none'}
      </button>
      <button disabled={kind === 'momentary' && !command} onClick={() => setAsking('name')}>
        Name and save
      </button>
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

  const change = (key: keyof InstanceConfig, value: unknown): void => {
    const index = empirbus.instances.findIndex((listed) => listed.instance === instance);
    if (index >= 0) save({ path: ['empirbus', 'instances', index, key], value });
    else
      save({ path: ['empirbus', 'instances', empirbus.instances.length], value: { instance, [key]: value } });
  };
  const circuitAt = (place: Place): CircuitConfig | undefined =>
    empirbus.circuits.find(
      ({ command, feedback }) => samePlace(feedback, place) || samePlace(command, place),
    );

  if (naming === 'instance')
    return (
      <NameEntry
        title={`Name for instance ${instance}`}
        initial={settings.name}
        maxLength={MAX_NAME_LENGTH}
        onEnter={(name) => change('name', name.trim() || undefined)}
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
            onClick={() => change('model', model)}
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
