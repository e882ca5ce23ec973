import type { ReactElement } from 'react';
import { catalogueOf } from '#shared/config/catalogue';
import type { Config } from '#shared/config/schema';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import type { SetupState } from '#shared/ipc/setup';
import { channelSignal } from '#shared/monitor/channels/formula';
import { channelStopLimits } from '#shared/monitor/channels/limits';
import { tareChannel, taresTopic } from '#shared/monitor/channels/messages';
import { labelOfChannel, type Channel, type ChannelStop } from '#shared/monitor/channels/options';
import { canBeTared, planChannels } from '#shared/monitor/channels/plan';
import { ChannelReadout } from '../../../instruments/ChannelReadout';
import { act } from '../../../store/connection';
import { useTopic } from '../../../store/topics';
import { Field } from '../form/Field';
import { useForm } from '../form/form';
import { ListField } from '../form/ListField';
import { NumberField } from '../form/NumberField';
import { Group } from '../form/Row';
import { ChoiceField } from '../form/simple-fields';
import { ChannelFields } from './ChannelFields';
import { ArrivingLines, NamedColumns } from './Columns';
import './sensors.css';

function LiveChannels({ config }: { config: Config }): ReactElement {
  const tares = useTopic(taresTopic);
  return (
    <Group title="Channels now">
      {planChannels(config.channels, catalogueOf(config)).map((planned, _, plan) => {
        const { name } = planned.channel;
        return (
          <div key={name} className="setup-item setup-row sensor-live">
            <ChannelReadout channel={planned.channel} width={8} />
            {tares.some((tare) => tare.name === name) && (
              <button onClick={() => act(tareChannel, { name, clear: true })}>Clear tare</button>
            )}
            {canBeTared(planned, plan) && <button onClick={() => act(tareChannel, { name })}>Tare</button>}
          </div>
        );
      })}
    </Group>
  );
}

function StopFields({ path, config }: { path: KeyPath; config: Config }): ReactElement {
  const { channel = '' } = valueAt(useForm().values, path) as Partial<ChannelStop>;
  const symbol = catalogueOf(config).heldUnit(channelSignal(channel));
  const channels = config.channels.map((each) => ({ value: each.name, label: labelOfChannel(each) }));
  return (
    <>
      <ChoiceField path={[...path, 'channel']} suggestions={channels} />
      <Field path={[...path, 'during']} />
      <NumberField path={[...path, 'above']} symbol={symbol} />
      <NumberField path={[...path, 'below']} symbol={symbol} />
    </>
  );
}

function summariseChannel(item: unknown): string {
  const { signal, formula, role } = item as Channel;
  return [signal ?? formula, role && `as ${role}`].filter(Boolean).join(' ');
}

const summariseStop = (item: unknown): string =>
  channelStopLimits(item as ChannelStop)
    .map(({ name }) => name)
    .join(', ');

/** From a line that arrives to a channel that can stop an engine, in the order that the work is done. */
export function Sensors({ config }: SetupState): ReactElement {
  const hasChannels = config.channels.length > 0;
  return (
    <>
      {hasChannels && <LiveChannels config={config} />}
      <ArrivingLines config={config} />
      <ListField
        path={['channels']}
        summarise={summariseChannel}
        fields={(path) => <ChannelFields path={path} config={config} />}
      />
      {hasChannels && (
        <ListField
          path={['turbine', 'limits', 'channels']}
          noun="stop limit"
          summarise={summariseStop}
          fields={(path) => <StopFields path={path} config={config} />}
        />
      )}
      <NamedColumns config={config} />
    </>
  );
}
