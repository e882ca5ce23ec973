import { useState, type ReactElement } from 'react';
import type { Edit } from '#shared/documents/edit';
import { editConfig } from '#shared/ipc/setup';
import {
  DATA_MODELS,
  findField,
  isSwitched,
  MAX_INSTANCE,
  MODEL_FIELDS,
  type Field,
} from '#shared/protocols/empirbus/index';
import {
  instanceConfig,
  MAX_NAME_LENGTH,
  type CircuitConfig,
  type EmpirbusConfig,
  type InstanceConfig,
} from '#shared/protocols/empirbus/options';
import { Dialog } from '../../controls/Dialog';
import { Keyboard } from '../../controls/Keyboard';
import { Keypad } from '../../controls/Keypad';
import { act } from '../../store/connection';
import { useConfig } from '../../store/topics';

/** The edits that change an instance's settings, and list it if it is not yet. */
export function instanceEdits(
  { instances }: EmpirbusConfig,
  instance: number,
  changes: Partial<InstanceConfig>,
): Edit[] {
  const index = instances.findIndex((listed) => listed.instance === instance);
  if (index < 0)
    return [{ path: ['empirbus', 'instances', instances.length], value: { instance, ...changes } }];
  return Object.entries(changes).map(([key, value]) => ({
    path: ['empirbus', 'instances', index, key],
    value,
  }));
}

/** Where a circuit's commands go. The unit never sends that instance, so its settings must be given here. */
type Destination = Pick<InstanceConfig, 'instance' | 'model' | 'outputs'> & { readonly field: string };

function after<Item>(items: readonly Item[], item: Item): Item {
  return items[(items.indexOf(item) + 1) % items.length] ?? item;
}

function DestinationButtons({
  to,
  onChange,
}: {
  to: Destination;
  onChange: (to: Destination) => void;
}): ReactElement {
  const nextModel = (): void => {
    const model = after(DATA_MODELS, to.model);
    onChange({
      ...to,
      model,
      field: (findField(model, to.field) ?? MODEL_FIELDS[model][0])?.name ?? to.field,
    });
  };
  const fields = MODEL_FIELDS[to.model].map(({ name }) => name);
  return (
    <div className="button-row">
      <button onClick={nextModel}>Model {to.model}</button>
      <button onClick={() => onChange({ ...to, field: after(fields, to.field) })}>{to.field}</button>
      <button onClick={() => onChange({ ...to, outputs: to.outputs === 'pulse' ? 'steady' : 'pulse' })}>
        {to.outputs}
      </button>
    </div>
  );
}

interface NewCircuitProps {
  readonly instance: number;
  readonly field: Field;
  readonly onClose: () => void;
}

/** Makes a circuit of one reported field. */
export function NewCircuit({ instance, field, onClose }: NewCircuitProps): ReactElement {
  const { empirbus } = useConfig();
  const kinds: CircuitConfig['kind'][] = isSwitched(field) ? ['switch', 'momentary'] : ['value', 'dimmer'];
  const [kind, setKind] = useState(kinds[0]);
  const [to, setTo] = useState<Destination>();
  const [full, setFull] = useState(100);
  const [asking, setAsking] = useState<'name' | 'command' | 'full'>();
  const title = `Instance ${instance} ${field.name}`;
  const back = (): void => setAsking(undefined);

  const create = (name: string): void => {
    const command = to && { instance: to.instance, field: to.field };
    const circuit = {
      name,
      kind,
      command,
      feedback: { instance, field: field.name },
      full: kind === 'dimmer' ? full : undefined,
    };
    const edits = to ? instanceEdits(empirbus, to.instance, { model: to.model, outputs: to.outputs }) : [];
    act(editConfig, {
      edits: [...edits, { path: ['empirbus', 'circuits', empirbus.circuits.length], value: circuit }],
    });
    onClose();
  };

  const commandOn = (other: number): void => {
    const isListed = empirbus.instances.some((listed) => listed.instance === other);
    const { model } = instanceConfig(empirbus, isListed || field.kind === 'channel' ? other : instance);
    const alike =
      findField(model, field.name) ??
      findField(model, field.name.replace('channel', 'bit')) ??
      MODEL_FIELDS[model][0];
    setTo({
      instance: other,
      model,
      outputs: instanceConfig(empirbus, other).outputs,
      field: alike?.name ?? field.name,
    });
  };

  if (asking === 'name')
    return (
      <Keyboard title={`Name for ${title}`} maxLength={MAX_NAME_LENGTH} onEnter={create} onClose={back} />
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
        Commanded on: {to ? `instance ${to.instance}` : 'none'}
      </button>
      {to && <DestinationButtons to={to} onChange={setTo} />}
      <button disabled={kind === 'momentary' && !to} onClick={() => setAsking('name')}>
        Name and save
      </button>
    </Dialog>
  );
}
