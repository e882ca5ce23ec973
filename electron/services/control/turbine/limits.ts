import type { StopLimits } from '#shared/monitor/turbine/options';
import { DIRECTION } from '#shared/monitor/alerts/limit';
import { hasLasted, observe, persistence, type Persistence } from '#shared/monitor/alerts/persistence';
import { stopLimits } from '#shared/monitor/turbine/limits';
import type { FieldName } from '#shared/protocols/jetcat/index';
import { ChannelWatch } from './channel-limits';
import { BEAT_MS, type EngineHost } from './host';
import type { Observer } from './observer';

/** The delays ride out one wild sample, which two beats may see, and the dip as the starter engages. */
const FIELDS: Partial<Record<FieldName, { readonly delayMs: number; readonly text: string }>> = {
  egt: { delayMs: 2 * BEAT_MS, text: 'EGT # °C' },
  rpm: { delayMs: 2 * BEAT_MS, text: 'rpm #' },
  batteryVoltage: { delayMs: 1000, text: 'battery # V' },
};

export class LimitWatch {
  private readonly records = new Map<string, Persistence>();
  private readonly channels: ChannelWatch;
  private readonly startedAt: number;

  constructor(
    private readonly observer: Observer,
    host: EngineHost,
  ) {
    this.channels = new ChannelWatch(host, observer);
    this.startedAt = host.now();
  }

  /** Called each beat. It gives the limit that has been broken, in words. Bad beats need not come in a row. */
  check(limits: StopLimits, now: number): string | undefined {
    for (const { name, signal, side, value } of stopLimits(limits)) {
      const { delayMs, text } = FIELDS[signal] ?? { delayMs: 0, text: `${signal} #` };
      const reading = this.observer.value(signal);
      const record = this.records.get(name) ?? persistence();
      this.records.set(name, record);
      observe(record, reading === undefined ? undefined : DIRECTION[side] * (reading - value) > 0, BEAT_MS);
      if (hasLasted(record, delayMs)) return text.replace('#', `${side} ${value}`);
    }
    const { maxRunTimeS = Infinity } = limits;
    return now - this.startedAt >= maxRunTimeS * 1000
      ? `run time of ${maxRunTimeS} s reached`
      : this.channels.check(limits);
  }
}
