import type { ReactElement } from 'react';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import type { CircuitConfig, Place } from '#shared/protocols/empirbus/options';
import { Fields } from './form/Field';
import { useForm } from './form/form';
import { ListField } from './form/ListField';
import { Group } from './form/Row';

const VALUE_KEYS = ['scale', 'offset', 'unit', 'min', 'max'];

function CircuitFields({ path }: { path: KeyPath }): ReactElement {
  const kind = valueAt(useForm().values, [...path, 'kind']);
  const unused = [...(kind === 'dimmer' ? [] : ['full']), ...(kind === 'value' ? [] : VALUE_KEYS)];
  return <Fields path={path} except={unused} />;
}

function summarise(item: unknown): string {
  const { kind, command, feedback } = item as CircuitConfig;
  const at = (verb: string, place?: Place): string[] =>
    place ? [`${verb} instance ${place.instance} ${place.field}`] : [];
  return [kind, ...at('commands', command), ...at('reported on', feedback)].join(', ');
}

export function Circuits(): ReactElement {
  return (
    <>
      <ListField
        path={['empirbus', 'circuits']}
        summarise={summarise}
        fields={(path) => <CircuitFields path={path} />}
      />
      <Group title="On the bus">
        <Fields path={['empirbus']} except={['circuits']} />
      </Group>
    </>
  );
}
