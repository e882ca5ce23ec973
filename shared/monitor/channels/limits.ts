import { thoseSet, type Limit } from '../alerts/limit';
import { channelSignal } from './formula';
import { labelOfChannel, type Channel, type ChannelStop } from './options';

export function channelLimits(channel: Channel): Limit[] {
  const { limits } = channel;
  const signal = channelSignal(channel.name);
  return thoseSet(labelOfChannel(channel), [
    { name: 'warningAbove', signal, side: 'above', level: 'warning', value: limits.warningAbove },
    { name: 'cautionAbove', signal, side: 'above', level: 'caution', value: limits.cautionAbove },
    { name: 'warningBelow', signal, side: 'below', level: 'warning', value: limits.warningBelow },
    { name: 'cautionBelow', signal, side: 'below', level: 'caution', value: limits.cautionBelow },
  ]);
}

/** The limits at which control stops a turbine. */
export function channelStopLimits({ channel, above, below }: ChannelStop, owner = ''): Limit[] {
  const stop = { signal: channelSignal(channel), level: 'warning', words: 'to stop' } as const;
  return thoseSet(owner, [
    { name: `${channel} above ${above}`, side: 'above', value: above, ...stop },
    { name: `${channel} below ${below}`, side: 'below', value: below, ...stop },
  ]);
}
