import { z } from 'zod';
import { signalOf } from '../../protocols/jetcat/index';
import { derive, hasValue, type Reading } from '../../signals/reading';
import { formatNumber } from '../../signals/units';
import { STEP_MS, type ActionGuard, type MonitorContext } from '../monitor';
import { tareChannel, taresTopic } from './messages';
import { labelOfChannel, turbineOfRole, type Channel, type ChannelSections } from './options';
import { canBeTared, planChannels, type PlannedChannel } from './plan';

/** A tare is the mean of half a second, so that one noisy sample is not in every figure afterwards. */
const MEAN_STEPS = 500 / STEP_MS;
/** A turbine goes on pushing after its fuel is cut. This is about half the slowest model's idle. */
const PUSHES_ABOVE_RPM = 10_000;
/** Tares of other profiles' channels are kept too, up to this many in all. */
const MAX_KEPT = 200;

const savedSchema = z.object({
  version: z.literal(1),
  tares: z.array(z.object({ of: z.string(), amount: z.number() })),
});

/** A tare belongs to one sensor under one calibration, and means nothing under another. */
const identityOf = ({ name, signal, unit, scale, offset, table }: Channel): string =>
  JSON.stringify([name, signal, unit, scale, offset, table]);

export const guardTare: ActionGuard<ChannelSections> = (action, payload, main) => {
  if (action !== tareChannel) return undefined;
  const { name, clear } = tareChannel.payload.parse(payload);
  const plan = planChannels(main.config.channels, main.catalogue);
  const planned = plan.find(({ channel }) => channel.name === name);
  if (!planned) return `There is no channel called "${name}".`;
  const label = labelOfChannel(planned.channel);
  if (!canBeTared(planned, plan))
    return `${label} cannot be tared: it is a temperature, is worked out, or feeds an instrument.`;
  if (main.activity) return `The tare cannot be changed while ${main.activity}.`;
  const turbine = turbineOfRole(planned.channel.role) ?? 1;
  if ((main.reading(signalOf(turbine, 'rpm')).value ?? 0) > PUSHES_ABOVE_RPM)
    return 'The tare cannot be changed until the turbine has run down.';
  return clear || hasValue(main.reading(planned.signal)) ? undefined : `${label} has no reading to tare.`;
};

export class Tares {
  private readonly saved: z.output<typeof savedSchema>;
  /** The last few values of each channel, before its tare. */
  private readonly recent: Record<string, number[]>;
  private readonly tareable: readonly PlannedChannel[];
  private amounts = new Map<string, number>();

  constructor(
    private readonly context: MonitorContext<ChannelSections>,
    plan: readonly PlannedChannel[],
  ) {
    this.tareable = plan.filter((planned) => canBeTared(planned, plan));
    this.saved = context.durable('tares', savedSchema, { version: 1, tares: [] });
    this.recent = context.state('tareSamples', {});
    context.on(tareChannel, ({ name, clear }) => {
      const planned = this.tareable.find(({ channel }) => channel.name === name);
      if (planned) this.set(planned, clear === true);
    });
    this.announce();
  }

  net(signal: string, gross: Reading): Reading {
    const amount = this.amounts.get(signal);
    return amount === undefined || !hasValue(gross) ? gross : derive([gross], (value) => value - amount);
  }

  step(): void {
    for (const { signal } of this.tareable) {
      const gross = this.gross(signal);
      this.recent[signal] =
        gross === undefined ? [] : [...(this.recent[signal] ?? []), gross].slice(-MEAN_STEPS);
    }
  }

  private gross(signal: string): number | undefined {
    const { value } = this.context.board.get(signal);
    return value === null ? undefined : value + (this.amounts.get(signal) ?? 0);
  }

  private set({ channel, signal, unit }: PlannedChannel, clear: boolean): void {
    const now = this.gross(signal);
    if (now === undefined && !clear) return;
    const samples = [...(this.recent[signal] ?? []), now ?? 0];
    const amount = clear ? 0 : samples.reduce((sum, value) => sum + value) / samples.length;
    const of = identityOf(channel);
    const others = this.saved.tares.filter((tare) => tare.of !== of);
    this.saved.tares = (clear ? others : [...others, { of, amount }]).slice(-MAX_KEPT);

    const what = clear ? 'tare cleared' : `tared at ${formatNumber(amount, 10 ** -channel.decimals)} ${unit}`;
    const text = `${labelOfChannel(channel)} ${what}`.trim();
    this.context.log({ kind: 'tare', text, data: { signal, amount } });
    this.announce();
  }

  private announce(): void {
    const tares = this.tareable.flatMap(({ channel, signal }) => {
      const identity = identityOf(channel);
      const amount = this.saved.tares.find(({ of }) => of === identity)?.amount;
      return amount === undefined ? [] : { signal, name: channel.name, amount };
    });
    this.amounts = new Map(tares.map(({ signal, amount }) => [signal, amount]));
    this.context.publish(
      taresTopic,
      tares.map(({ name, amount }) => ({ name, amount })),
    );
  }
}
