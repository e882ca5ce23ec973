import type { StopLimits } from '#shared/config/turbine';
import type { Observer } from './observer';

/** The delays ride out one wild sample, and the dip as the starter engages. */
const LIMITS = [
  { key: 'maxEgt', field: 'egt', direction: 1, delayMs: 300, text: 'EGT above # °C' },
  { key: 'maxRpm', field: 'rpm', direction: 1, delayMs: 300, text: 'rpm above #' },
  {
    key: 'minBatteryVoltage',
    field: 'batteryVoltage',
    direction: -1,
    delayMs: 1000,
    text: 'battery below # V',
  },
] as const;

export class LimitWatch {
  private readonly beyondSince = new Map<string, number>();

  constructor(
    private readonly observer: Observer,
    private readonly startedAt: number,
  ) {}

  /** The limit that has been broken, in words. */
  check(limits: StopLimits, now: number): string | undefined {
    for (const { key, field, direction, delayMs, text } of LIMITS) {
      const limit = limits[key];
      const value = this.observer.value(field);
      if (limit === undefined || value === undefined || direction * (value - limit) <= 0) {
        this.beyondSince.delete(key);
        continue;
      }
      const since = this.beyondSince.get(key) ?? now;
      this.beyondSince.set(key, since);
      if (now - since >= delayMs) return text.replace('#', String(limit));
    }
    const { maxRunTimeS = Infinity } = limits;
    return now - this.startedAt >= maxRunTimeS * 1000 ? `run time of ${maxRunTimeS} s reached` : undefined;
  }
}
