import { z } from 'zod';
import { engineRole, type EngineRole } from '../../signals/engine-roles';
import { degraded } from '../../signals/reading';
import { STEP_MS, type MonitorContext } from '../monitor';
import type { PistonSpec } from './messages';
import type { EngineSections } from './options';
import type { SetSignal } from './values';

const HOUR_MS = 3_600_000;
/** The count is shown in hundredths of an hour, so that it is not sent on with every step. */
const SHOWN_MS = HOUR_MS / 100;

const countSchema = z.object({
  runMs: z.number().nonnegative(),
  sentByDevice: z.boolean(),
  /** What a device last sent, and how long the engine has been seen to run without it since. */
  last: z.object({ hours: z.number(), runMs: z.number().nonnegative() }).nullable().default(null),
});

const hoursIn = (ms: number): number => (Math.floor(ms / SHOWN_MS) * SHOWN_MS) / HOUR_MS;

/** Counts an engine's hours where no device sends them, and keeps the last that one sent until it sends again. */
export class HourMeter {
  private readonly count: z.output<typeof countSchema>;
  private readonly signal: string;
  private readonly roles: Readonly<Record<'own' | 'panel', EngineRole>>;
  private readonly hoursBefore: number;

  constructor(
    private readonly context: MonitorContext<EngineSections>,
    private readonly spec: PistonSpec,
  ) {
    this.signal = `engine${spec.engine}.hours`;
    this.roles = { own: engineRole(spec.engine, 'hours'), panel: engineRole(spec.engine, 'hobbs') };
    this.count = context.durable(this.signal, countSchema, { runMs: 0, sentByDevice: false, last: null });
    this.hoursBefore = context.config.engines[spec.engine - 1]?.hoursBefore ?? 0;
  }

  resolve(set: SetSignal): void {
    const { roles } = this.context;
    const { own, panel } = this.roles;
    // The two meters count from different days, so neither stands in for the other.
    const sent = roles.get(roles.source(own) ? own : panel);
    const { last } = this.count;
    const isKept = last && (sent.status === 'unavailable' || sent.status === 'stale');
    set(this.signal, isKept ? degraded(last.hours + hoursIn(last.runMs), 'Last known') : sent);
    // A device may send its hours rarely, and our count must not stand in until it does.
    const awaited = this.count.sentByDevice && this.hoursBefore === 0;
    if (this.spec.hours || awaited) return;
    set(this.signal, degraded(this.hoursBefore + hoursIn(this.count.runMs), 'Counted here'));
  }

  step(running: boolean): void {
    const { count, spec, context } = this;
    const { status, value } = context.board.get(this.signal);
    if (status === 'ok') Object.assign(count, { sentByDevice: true, last: { hours: value, runMs: 0 } });
    else if (running && count.last) count.last.runMs += STEP_MS;
    if (running && !spec.hours) count.runMs += STEP_MS;
  }
}
