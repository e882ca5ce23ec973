import type { AlertRule } from '../alert';
import { watching } from '../alerts/limit';
import { channelLimits } from './limits';
import { labelOfChannel, type ChannelStop } from './options';
import { isLost, type PlannedChannel } from './plan';

const DELAY_MS = 500;
const CLEAR_MS = 2000;
/** A microcontroller restarts when its port is opened, and is silent for some seconds. */
const MISSING_MS = 5000;

export function channelAlerts(planned: PlannedChannel, stops: readonly ChannelStop[] = []): AlertRule[] {
  const { channel, signal } = planned;
  const label = labelOfChannel(channel).toUpperCase();
  const limits = channelLimits(channel);
  if (limits.length === 0 && !stops.some((stop) => stop.channel === channel.name)) return [];
  const beyond = limits.map((limit): AlertRule => ({
    id: `${signal}.${limit.name}`,
    text: `${label} ${limit.side === 'above' ? 'HIGH' : 'LOW'}`,
    ...watching(limit),
    delayMs: DELAY_MS,
    clearMs: CLEAR_MS,
    suppressedBy: limit.level === 'caution' ? [`${signal}.${limit.name.replace('caution', 'warning')}`] : [],
  }));
  const unwatched: AlertRule = {
    id: `${signal}.lost`,
    text: `${label} NO DATA`,
    level: 'caution',
    when: (board) => isLost(planned, board),
    delayMs: MISSING_MS,
    clearMs: CLEAR_MS,
    suppressedBy: beyond.map(({ id }) => id),
  };
  return [...beyond, unwatched];
}
