import type { Command } from '../../ipc/command';
import { addFuel, fillFuel, fuelTopic, setFuel, setFuelFactor } from '../../ipc/fuel';
import { ENGINES } from '../../protocols/rotax/index';
import { degraded, derive, hasValue, ok, UNAVAILABLE, type Reading } from '../../signals/reading';
import type { AlertRule } from '../alerts/alert';
import { below } from '../alerts/conditions';
import { STEP_MS, type Monitor, type MonitorContext, type MonitorDefinition } from '../monitor';
import { sensedTanks, tankAlerts, type SensedTank } from './tanks';
import {
  add,
  burn,
  fill,
  markEstimated,
  newTotals,
  setQuantity,
  totalsSchema,
  type Totals,
} from './totaliser';

const HOUR_S = 3600;
/** A lane switch leaves the flow in doubt for a second or two. That is bridged, and is no gap. */
const BRIDGE_MS = 2500;
/** Endurance follows the flow of the last few seconds, so that it does not jump with the throttle. */
const SMOOTHING = STEP_MS / 5000;
/** With less flow, endurance is endless and means nothing. */
const MIN_FLOW = 0.5;

const SIGNALS = ENGINES.map((engine) => ({
  flow: `engine${engine}.fuelFlow`,
  running: `engine${engine}.running`,
}));

const sumOf = (...values: number[]): number => values.reduce((sum, value) => sum + value, 0);
const litresIn = (ms: number, flow: number): number => (flow * ms) / 1000 / HOUR_S;

interface Memory {
  /** Each engine's last whole flow, which stands in while its flow is missing. */
  lastFlows: Record<number, number>;
  gapMs: number;
  smoothFlow: number | null;
  /** The state of an engine has been seen in this run. */
  begun: boolean;
}

class FuelComputer implements Monitor {
  private readonly totals: Totals;
  private readonly memory: Memory;
  private readonly capacity: number;
  private readonly listed: readonly SensedTank[];
  /** Those whose level has been heard. */
  private tanks: readonly SensedTank[] = [];

  constructor(private readonly context: MonitorContext) {
    const totals = (this.totals = context.durable('fuel', totalsSchema, newTotals()));
    const capacity = (this.capacity = context.config.fuel.tanks.reduce(
      (sum, tank) => sum + tank.capacity,
      0,
    ));
    this.listed = sensedTanks(context.config.fuel);
    this.memory = context.state<Memory>('fuel', { lastFlows: {}, gapMs: 0, smoothFlow: null, begun: false });

    this.on(addFuel, ({ litres }) => add(totals, litres, capacity));
    this.on(setFuel, ({ litres }) => setQuantity(totals, Math.min(litres, capacity || Infinity)));
    this.on(fillFuel, ({ pumped }) => {
      if (capacity > 0) fill(totals, capacity, pumped);
    });
    this.on(setFuelFactor, ({ factor }) => void Object.assign(totals, { factor, calibration: null }));
    context.addAlerts(this.alerts());
    this.publish();
    this.survey();
  }

  resolve(set: (signal: string, reading: Reading) => void): void {
    const { totals, memory } = this;
    const { board } = this.context;
    for (const { signal, sensor } of this.tanks) set(signal, board.get(sensor));
    for (const { flow } of SIGNALS) {
      const reading = board.get(flow);
      if (hasValue(reading)) set(flow, { ...reading, value: reading.value * totals.factor });
    }
    if (!memory.begun && totals.remaining === null) return;

    const uncounted = Object.values(totals.uncountedMs).some((ms) => ms > BRIDGE_MS);
    const total = (litres: number | null): Reading => {
      if (litres === null || uncounted) return UNAVAILABLE;
      return totals.estimated ? degraded(litres, 'Part of it is estimated') : ok(litres);
    };
    const remaining = total(totals.remaining);
    set('fuel.used', total(totals.used));
    set('fuel.remaining', remaining);
    if (!memory.begun) return;

    const flows = SIGNALS.filter(({ running }) => board.get(running).value === 1).map(({ flow }) =>
      board.get(flow),
    );
    const flow = derive(flows, sumOf);
    set('fuel.flow', flow);
    const { smoothFlow } = memory;
    if (smoothFlow === null || smoothFlow < MIN_FLOW) return;
    const endurance = derive([remaining, flow], (litres) => (litres / smoothFlow) * HOUR_S);
    set('fuel.endurance', endurance);
    if (board.get('flight.airborne').value !== 0)
      set(
        'fuel.range',
        derive([endurance, board.get('flight.groundSpeed')], (seconds, speed) => seconds * speed),
      );
  }

  step(): void {
    this.survey();
    this.seedFromTanks();
    const { totals, memory } = this;
    const { board } = this.context;
    const states = SIGNALS.map(({ running }) => board.get(running).value);
    if (states.every((state) => state === null)) return;

    // Fuel went uncounted if the last run ended, or this one begins, with an engine running.
    const burning = states.includes(1);
    if (!memory.begun && (totals.burning || (burning && totals.used > 0))) markEstimated(totals);
    memory.begun = true;
    totals.burning = burning;

    const flow = this.flowToCount(states);
    burn(totals, litresIn(STEP_MS, flow));
    const smooth = memory.smoothFlow ?? flow;
    memory.smoothFlow = flow < MIN_FLOW ? null : smooth + (flow - smooth) * SMOOTHING;
  }

  /** Missing flow from a running engine is counted as its last whole flow, and never as none. */
  private flowToCount(running: readonly (number | null)[]): number {
    const { memory, totals } = this;
    let sum = 0;
    let gaps = 0;
    SIGNALS.forEach((signals, index) => {
      if (running[index] !== 1) return;
      const { status, value } = this.context.board.get(signals.flow);
      if (status === 'ok') memory.lastFlows[index] = Math.max(0, value);
      else gaps++;
      // A degraded flow is one lane's share, and the other's is taken to be as large.
      const flow =
        status === 'degraded' ? Math.max(2 * value, memory.lastFlows[index] ?? 0) : memory.lastFlows[index];
      const uncountedMs = totals.uncountedMs[index] ?? 0;
      totals.uncountedMs[index] = flow === undefined ? uncountedMs + STEP_MS : 0;
      burn(totals, litresIn(uncountedMs, flow ?? 0));
      sum += flow ?? 0;
    });
    memory.gapMs = gaps > 0 ? memory.gapMs + STEP_MS : 0;
    if (memory.gapMs > BRIDGE_MS) markEstimated(this.totals);
    return sum;
  }

  /** Until the pilot gives a quantity, the count starts from the tanks' own sensors. */
  private seedFromTanks(): void {
    const { totals, tanks } = this;
    const { board, config } = this.context;
    if (totals.remaining !== null || tanks.length === 0 || tanks.length !== config.fuel.tanks.length) return;
    const levels = tanks.map(({ sensor }) => board.get(sensor));
    const { value } = derive(levels, sumOf);
    if (value !== null) setQuantity(totals, Math.max(0, value));
  }

  private on<Payload>(action: Command<Payload>, handle: (payload: Payload) => void): void {
    this.context.on(action, (payload) => {
      handle(payload);
      this.publish();
    });
  }

  private survey(): void {
    const tanks = this.listed.filter(({ sensor }) => this.context.board.source(sensor));
    if (tanks.length === this.tanks.length) return;
    this.tanks = tanks;
    this.context.addAlerts(tanks.flatMap(tankAlerts));
    this.publish();
  }

  private publish(): void {
    const { tanks, capacity, totals } = this;
    this.context.publish(fuelTopic, {
      tanks,
      capacity,
      factor: totals.factor,
      calibration: totals.calibration,
    });
  }

  private alerts(): AlertRule[] {
    const { reserve, enduranceCautionMinutes, enduranceWarningMinutes } = this.context.config.fuel;
    const during: AlertRule['during'] = (board) =>
      SIGNALS.some(({ running }) => board.get(running).value === 1);
    const endurance = (minutes: number): AlertRule['when'] => below('fuel.endurance', minutes * 60, 300);
    // prettier-ignore
    return [
      { id: 'fuel.critical', text: `FUEL UNDER ${enduranceWarningMinutes} MIN`, level: 'warning', when: endurance(enduranceWarningMinutes), during, delayMs: 10_000 },
      { id: 'fuel.short', text: `FUEL UNDER ${enduranceCautionMinutes} MIN`, level: 'caution', when: endurance(enduranceCautionMinutes), during, delayMs: 30_000, suppressedBy: ['fuel.critical'] },
      { id: 'fuel.reserve', text: 'FUEL BELOW RESERVE', level: 'caution', when: below('fuel.remaining', reserve), during, delayMs: 1000, suppressedBy: ['fuel.critical'] },
    ];
  }
}

export const fuelMonitor: MonitorDefinition = {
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
