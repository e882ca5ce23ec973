import { z } from 'zod';
import { addressOfUnit, BATTERIES, type Battery } from '../../protocols/pdu/index';
import { degraded, ok, type Reading } from '../../signals/reading';
import { STEP_MS, type MonitorContext } from '../monitor';
import { enterCount, ledgerSchema, openLedger, type Ledger } from './charge-ledger';
import { markBatteryFull } from './messages';
import type { PduConfig, PowerSections } from './options';

/** Long enough that a servo's peak does not swing the time left. */
const AVERAGING_MS = 30_000;
const MIN_AMPS = 0.1;
const OVERFULL = 1.02;

export function capacityOf({ units }: PduConfig, unit: number, battery: Battery): number | undefined {
  const fitted = units.find(({ address }) => address === addressOfUnit(unit));
  return battery === 'batteryA' ? fitted?.capacityA : fitted?.capacityB;
}

/** Estimates what is left in each battery, and for how long. */
export class Batteries {
  private readonly ledgers: Record<string, Ledger>;
  private readonly countedAt: Record<string, number>;
  private readonly averageAmps: Record<string, number>;

  constructor(private readonly context: MonitorContext<PowerSections>) {
    this.ledgers = context.durable('batteries', z.record(z.string(), ledgerSchema), {});
    this.countedAt = context.state('batteries.countedAt', {});
    this.averageAmps = context.state('batteries.averageAmps', {});
    context.on(markBatteryFull, ({ unit, battery }) => {
      const ledger = this.ledgers[`${unit}.${battery}`];
      if (ledger) Object.assign(ledger, { drawn: 0, wasReset: false });
    });
  }

  step(unit: number): void {
    const { board } = this.context;
    for (const battery of BATTERIES) {
      const key = `${unit}.${battery}`;
      const amps = board.get(`pdu${key}.current`).value;
      if (amps !== null) {
        const average = this.averageAmps[key] ?? amps;
        this.averageAmps[key] = average + ((amps - average) * STEP_MS) / AVERAGING_MS;
      }

      const heard = board.source(`pdu${key}.charge`);
      const count = heard?.reading.value ?? null;
      if (!heard || count === null) continue;
      enterCount(
        (this.ledgers[key] ??= openLedger(count)),
        count,
        heard.at - (this.countedAt[key] ?? -Infinity),
      );
      this.countedAt[key] = heard.at;
    }
  }

  /** A PDU that is given another address keeps its batteries. */
  move(from: number, to: number): void {
    for (const battery of BATTERIES) {
      const ledger = this.ledgers[`${from}.${battery}`];
      if (!ledger) continue;
      this.ledgers[`${to}.${battery}`] = ledger;
      Reflect.deleteProperty(this.ledgers, `${from}.${battery}`);
    }
  }

  resolve(unit: number, battery: Battery, set: (signal: string, reading: Reading) => void): void {
    const key = `${unit}.${battery}`;
    const { board, config } = this.context;
    const capacity = capacityOf(config.pdu, unit, battery);
    const ledger = this.ledgers[key];
    if (!capacity || !ledger || !(key in this.countedAt) || board.get(`pdu${key}.charge`).value === null)
      return;
    // More than full means that it did not start full, or that this PDU counts the other way.
    if (isBatteryLost(board.get(`pdu${key}.voltage`).value) || capacity - ledger.drawn > capacity * OVERFULL)
      return;

    const estimate = (value: number): Reading =>
      ledger.wasReset ? degraded(value, 'counted across a PDU reset') : ok(value);
    const remaining = Math.min(capacity, Math.max(0, capacity - ledger.drawn));
    set(`power${key}.remaining`, estimate(remaining));
    set(`power${key}.remainingPercent`, estimate((100 * remaining) / capacity));
    const amps = this.averageAmps[key] ?? 0;
    if (amps >= MIN_AMPS && board.get(`pdu${key}.current`).value !== null)
      set(`power${key}.endurance`, estimate(remaining / 1000 / amps));
  }
}

/** Half of the lowest battery voltage that the PDU can be set for. */
const LOST_BATTERY_VOLTS = 12;

export function isBatteryLost(volts: number | null): boolean {
  return volts !== null && volts < LOST_BATTERY_VOLTS;
}
