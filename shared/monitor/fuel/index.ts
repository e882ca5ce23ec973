import type { Command } from '../../contract/command';
import { degraded, derive, hasValue, ok, UNAVAILABLE, type Reading } from '../../signals/reading';
import type { Monitor, MonitorContext, MonitorDefinition } from '../monitor';
import { fuelAlerts } from './alerts';
import { Comparison } from './comparison';
import { ENGINE_SIGNALS, Flows, HOUR_S } from './flows';
import { Levels } from './levels';
import { addFuel, fillFuel, FROM_LEVELS, fuelTopic, setFuel, setFuelFactor } from './messages';
import type { FuelSections } from './options';
import { sensedTanks, tankAlerts, tanksWithLevels, type SensedTank } from './tanks';
import { add, fill, newTotals, setQuantity, startFromLevels, totalsSchema, type Totals } from './totaliser';

interface Start {
  /** The count has been started from the levels in this run. */
  seeded: boolean;
  /** The capacities and senders of the tanks whose levels that was from. */
  seededFrom?: string;
  usedBeforeRun: number;
}

class FuelComputer implements Monitor {
  private readonly totals: Totals;
  private readonly start: Start;
  private readonly flows: Flows;
  private readonly levels: Levels;
  private readonly capacity: number;
  /** Tanks are entered one at a time, so a count that was started from the first alone must start again. */
  private readonly tankage: string;
  private readonly comparison: Comparison;
  private readonly listed: readonly SensedTank[];
  /** Those whose level has been heard, or is expected. */
  private tanks: readonly SensedTank[] = [];
  private wasTold = false;

  constructor(private readonly context: MonitorContext<FuelSections>) {
    const { fuel } = context.config;
    const totals = (this.totals = context.durable('fuel', totalsSchema, newTotals()));
    const capacity = (this.capacity = fuel.tanks.reduce((sum, tank) => sum + tank.capacity, 0));
    this.listed = sensedTanks(fuel, context.roles);
    this.tankage = JSON.stringify([
      fuel.tanks.map((tank) => [tank.capacity, tank.readsUpTo]),
      this.listed.map((tank) => tank.channel),
    ]);
    this.flows = new Flows(context, totals);
    this.levels = new Levels(context, this.listed, () => totals.used - this.start.usedBeforeRun);
    this.comparison = new Comparison(context, totals, this.flows, this.levels);
    this.start = context.state<Start>('fuel.start', {
      seeded: false,
      usedBeforeRun: totals.used,
    });

    this.onRefuel(addFuel, ({ litres }) => {
      // The pilot adds to the figure that is shown.
      totals.remaining = this.comparison.lower ?? totals.remaining;
      add(totals, litres, capacity);
    });
    this.onRefuel(setFuel, ({ litres }) => setQuantity(totals, Math.min(litres, capacity || Infinity)));
    this.onRefuel(fillFuel, ({ pumped }) => {
      if (capacity > 0) fill(totals, capacity, pumped);
    });
    context.on(setFuelFactor, ({ factor }) => {
      Object.assign(totals, { factor, calibration: null });
      this.publish();
    });
    context.addAlerts(
      fuelAlerts(fuel, {
        disagrees: () => this.comparison.disagrees,
        levelsBelowReserve: () => (this.levels.bounds()?.most ?? Infinity) < fuel.reserve,
      }),
    );
    this.publish();
    this.survey();
  }

  resolve(set: (signal: string, reading: Reading) => void): void {
    const { totals, flows } = this;
    const { board } = this.context;
    for (const tank of this.tanks) set(tank.signal, this.levels.reading(tank));
    for (const { flow } of ENGINE_SIGNALS) {
      const reading = board.get(flow);
      if (hasValue(reading)) set(flow, { ...reading, value: reading.value * totals.factor });
    }
    if (!flows.begun && totals.remaining === null && !this.isToldRemaining) return;

    const remaining = this.remaining();
    set('fuel.used', this.counted(totals.used));
    set('fuel.remaining', remaining);
    if (!flows.begun) return;

    const flow = flows.total();
    set('fuel.flow', flow);
    const { smooth } = flows;
    if (smooth === null) return;
    const endurance = derive([remaining, flow], (litres) => (litres / smooth) * HOUR_S);
    set('fuel.endurance', endurance);
    if (board.get('flight.airborne').value !== 0)
      set(
        'fuel.range',
        derive([endurance, board.get('flight.groundSpeed')], (seconds, speed) => seconds * speed),
      );
  }

  step(): void {
    this.survey();
    this.levels.step();
    this.flows.step();
    this.seedFromLevels();
    if (this.wasTold !== this.isToldRemaining) this.publish();
    this.wasTold = this.isToldRemaining;
    this.comparison.step();
  }

  private counted(litres: number | null): Reading {
    if (litres === null || this.flows.isBlind) return UNAVAILABLE;
    return this.totals.estimated ? degraded(litres, 'Part of it is estimated') : ok(litres);
  }

  /** Another fuel computer's count stands until the pilot gives a quantity here. */
  private get isToldRemaining(): boolean {
    const { remaining, fromLevels } = this.totals;
    return (remaining === null || fromLevels) && this.context.roles.source('fuelRemaining') !== undefined;
  }

  private remaining(): Reading {
    const byLevels = this.comparison.lower;
    if (byLevels !== undefined) return degraded(byLevels, FROM_LEVELS);
    if (this.isToldRemaining) return this.context.roles.get('fuelRemaining');
    const counted = this.counted(this.totals.remaining);
    if (!hasValue(counted)) return counted;
    // The count itself is kept, since the other tanks may be about to be entered.
    if (this.capacity > 0 && counted.value > this.capacity)
      return degraded(this.capacity, 'The count is more than the tanks hold');
    const { seeded, seededFrom } = this.start;
    if (!this.totals.fromLevels || seededFrom === this.tankage) return counted;
    return degraded(counted.value, seeded ? 'From before the tanks were changed' : 'From the last run');
  }

  /** Until the pilot gives a quantity, each run's count starts from the tanks' own sensors. */
  private seedFromLevels(): void {
    const { totals, start } = this;
    if (totals.remaining !== null && !totals.fromLevels) return;
    if (start.seededFrom === this.tankage) return;
    const bounds = this.levels.bounds();
    // A count taken afresh would agree with the levels, and so wipe out a shortage from before a restart.
    if (!bounds?.whole || totals.shortAt !== null) return;
    const wasRefuelled =
      !start.seeded && bounds.least > (totals.remaining ?? Infinity) + this.comparison.tolerance;
    if (wasRefuelled) {
      Object.assign(totals, { used: totals.used - start.usedBeforeRun, estimated: false });
      start.usedBeforeRun = 0;
    }
    startFromLevels(totals, bounds.least, this.context.board.now);
    this.comparison.countStartsFrom(bounds);
    Object.assign(start, { seeded: true, seededFrom: this.tankage });
    this.publish();
  }

  private onRefuel<Payload>(action: Command<Payload>, handle: (payload: Payload) => void): void {
    this.context.on(action, (payload) => {
      handle(payload);
      this.levels.restart();
      this.comparison.restart();
      this.publish();
    });
  }

  private survey(): void {
    const { board, roles } = this.context;
    const tanks = tanksWithLevels(this.listed, roles, board.now);
    if (tanks.length === this.tanks.length) return;
    this.tanks = tanks;
    this.context.addAlerts(
      tanks.flatMap((tank) => tankAlerts(tank, roles, () => this.levels.hasOnlyReadEmpty(tank))),
    );
    this.publish();
  }

  private publish(): void {
    const { tanks, capacity, totals } = this;
    this.context.publish(fuelTopic, {
      tanks,
      capacity,
      isSet: totals.remaining !== null || this.isToldRemaining,
      factor: totals.factor,
      calibration: totals.calibration,
    });
  }
}

export const fuelMonitor: MonitorDefinition<FuelSections> = {
  signals: {
    'fuel.used': { label: 'Fuel used', quantity: 'volume' },
    'fuel.remaining': { label: 'Fuel remaining', quantity: 'volume' },
    'fuel.flow': { label: 'Total fuel flow', quantity: 'fuelFlow' },
    'fuel.endurance': { label: 'Endurance', quantity: 'seconds' },
    'fuel.range': { label: 'Range', quantity: 'distance' },
    'fuel.level#': { label: 'Fuel level #', quantity: 'volume' },
  },
  actions: [addFuel, setFuel, fillFuel, setFuelFactor],
  create: (context) => new FuelComputer(context),
};
