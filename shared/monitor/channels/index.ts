import type { Catalogue } from '../../signals/catalogue';
import { conversionFrom } from '../../signals/conversion';
import { derive, FAULT, hasValue, type Reading } from '../../signals/reading';
import { ROLES } from '../../signals/roles';
import type { SignalTable } from '../../signals/signal';
import type { Board } from '../board';
import type { Monitor, MonitorContext, MonitorDefinition } from '../monitor';
import type { WorkedSource } from '../roles';
import { channelAlerts } from './alerts';
import { calibrationOf } from './calibration';
import { tareChannel } from './messages';
import { labelOfChannel, type ChannelSections } from './options';
import { planChannels, type PlannedChannel } from './plan';
import { guardTare, Tares } from './tare';

function configuredSignals({ channels }: ChannelSections, others: () => Catalogue): SignalTable {
  if (channels.length === 0) return {};
  return Object.fromEntries(
    planChannels(channels, others()).map(({ channel, signal, unit }) => [
      signal,
      {
        label: labelOfChannel(channel),
        quantity: 'number',
        unit: { symbol: unit, step: 10 ** -channel.decimals },
      },
    ]),
  );
}

function resolver(board: Board, plan: readonly PlannedChannel[], tares?: Tares): Monitor['resolve'] {
  const get = (signal: string): Reading => board.get(signal);
  const channels = plan.map((planned) => ({ ...planned, calibrate: calibrationOf(planned.channel) }));
  return (set) => {
    for (const { signal, source, calibrate, circle } of channels) {
      const gross = circle ? FAULT : calibrate(source.evaluate(get));
      set(signal, tares?.net(signal, gross) ?? gross);
    }
  };
}

function provideRoles({ board, roles }: MonitorContext, plan: readonly PlannedChannel[]): void {
  for (const [role, { quantity }] of ROLES) {
    const sources = plan
      .filter(({ channel }) => channel.role === role)
      .map(({ channel, signal, unit, roots: [sensor = ''] }): WorkedSource => {
        const convert = conversionFrom(unit, quantity) ?? (() => NaN);
        return {
          protocol: board.catalogue.ownerOf(sensor),
          id: signal,
          title: labelOfChannel(channel),
          sensor,
          read() {
            const reading = board.get(signal);
            return hasValue(reading) ? derive([reading], convert) : reading;
          },
        };
      });
    if (sources.length > 0) roles.provide(role, sources, 'user');
  }
}

/** The channels that rest on devices alone. It runs first, since they may fill roles. */
export const measuredChannels: MonitorDefinition<ChannelSections> = {
  signals: {},
  configuredSignals,
  actions: [tareChannel],
  guard: guardTare,
  create(context) {
    const all = planChannels(context.config.channels, context.board.catalogue);
    const plan = all.filter(({ isMeasured }) => isMeasured);
    const tares = new Tares(context, plan);
    provideRoles(context, plan);
    context.addAlerts(
      all.flatMap((planned) => channelAlerts(planned, context.config.turbine.limits.channels)),
    );
    return { resolve: resolver(context.board, plan, tares), step: () => tares.step() };
  },
};

/** The channels that read what other monitors resolve, and so run after them. */
export const laterChannels: MonitorDefinition<ChannelSections> = {
  signals: {},
  create({ config, board }) {
    const plan = planChannels(config.channels, board.catalogue).filter(({ isMeasured }) => !isMeasured);
    return { resolve: resolver(board, plan) };
  },
};
