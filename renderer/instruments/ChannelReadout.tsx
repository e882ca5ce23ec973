import { useMemo, type ReactElement } from 'react';
import { channelSignal } from '#shared/monitor/channels/formula';
import { channelLimits } from '#shared/monitor/channels/limits';
import type { Channel } from '#shared/monitor/channels/options';
import { bandsOf, marksOf } from './limit-bands';
import { Readout, type ReadoutProps } from './Readout';

const [min, max] = [-Number.MAX_VALUE, Number.MAX_VALUE];

/** A channel's number, coloured by its limits. */
export function ChannelReadout({
  channel,
  ...readout
}: { readonly channel: Channel } & Pick<ReadoutProps, 'label' | 'width'>): ReactElement {
  const scale = useMemo(
    () => ({ min, max, bands: bandsOf(marksOf(channelLimits(channel)), min, max) }),
    [channel],
  );
  return <Readout signal={channelSignal(channel.name)} scale={scale} {...readout} />;
}
