import type { ReactElement } from 'react';
import { mqttTopic } from '#shared/ipc/mqtt';
import { useTopic } from '../../store/topics';
import { Fields } from './form/Field';
import { Group } from './form/Row';

export function Mqtt(): ReactElement {
  return (
    <Group note={useTopic(mqttTopic)}>
      <Fields path={['mqtt']} />
    </Group>
  );
}
