import { ENGINE_NUMBERS } from '../../signals/engine-roles';
import { derive, hasValue, ok, type Reading } from '../../signals/reading';
import type { Board } from '../board';
import { asFallback } from '../flight/fallback';
import { hasFlyingPower } from '../flight/signs';
import { STEP_MS, type MonitorContext } from '../monitor';
import type { FuelSections } from './options';
import { burn, markEstimated, type Totals } from './totaliser';

export const HOUR_S = 3600;
/** A lane switch leaves the flow in doubt for a second or two. That is bridged, and is no gap. */
const BRIDGE_MS = 2500;
/** Endurance follows the flow of the last few seconds, so that it does not jump with the throttle. */
const SMOOTHING = STEP_MS / 5000;
/** With less flow, endurance is endless and means nothing. */
const MIN_FLOW = 0.5;
/** More than a light aircraft's piston engine burns at full power. */
const MAX_FLOW = 120;
/** More than two lanes' hour meters differ by. */
const UNSEEN_HOURS = 0.05;

export const ENGINE_SIGNALS = ENGINE_NUMBERS.map((engine) => ({
  flow: `engine${engine}.fuelFlow`,
  running: `engine${engine}.running`,
  hours: `engine${engine}.hours`,
}));

export const litresIn = (ms: number, flow: number): number => (flow * ms) / 1000 / HOUR_S;

interface Memory {
  /** Each engine's last whole flow, which stands in while its flow is missing. */
  lastFlows: Record<number, number>;
  gapMs: number;
  smoothFlow: number | null;
  /** The state of an engine has been seen in this run. */
  begun: boolean;
}

/** Counts what the engines burn. In doubt it keeps counting, and marks the totals as estimated. */
export class Flows {
  private readonly board: Board;
  private readonly memory: Memory;
  private readonly configured: number;
  private readonly hoursSeen: Record<number, true>;

  constructor(
    context: MonitorContext<FuelSections>,
    private readonly totals: Totals,
  ) {
    this.board = context.board;
    this.hoursSeen = context.state('fuel.hoursSeen', {});
    this.configured = context.config.engines.length;
    this.memory = context.state<Memory>('fuel', { lastFlows: {}, gapMs: 0, smoothFlow: null, begun: false });
  }

  get begun(): boolean {
    return this.memory.begun;
  }

  /** The flow that is being counted, estimates included. */
  get smooth(): number | null {
    const { smoothFlow } = this.memory;
    return smoothFlow === null || smoothFlow < MIN_FLOW ? null : smoothFlow;
  }

  /** An engine has been running with no flow to count or to estimate from. */
  get isBlind(): boolean {
    return ENGINE_SIGNALS.some((_, index) => (this.totals.uncountedMs[index] ?? 0) > BRIDGE_MS);
  }

  /** The most that engines with no flow figure can have burnt. */
  get mostUncounted(): number {
    return Object.values(this.totals.uncountedMs).reduce((sum, ms) => sum + litresIn(ms, MAX_FLOW), 0);
  }

  /** The sum of the flows that are heard. It is partial if an engine that may be running has none. */
  total(): Reading {
    const flows = ENGINE_SIGNALS.filter(
      ({ running }, index) => this.board.get(running).value === 1 || this.isUnheard(index),
    ).map(({ flow }) => this.board.get(flow));
    const heard = flows.filter(hasValue);
    if (flows.length === 0) return ok(0);
    if (heard.length === 0) return derive(flows.slice(0, 1), Number);
    const sum = derive(heard, (...values) => values.reduce((all, value) => all + value, 0));
    return heard.length === flows.length ? sum : asFallback(sum, 'Not every engine');
  }

  step(): void {
    const { totals, memory, board } = this;
    this.checkHours();
    const airborne = board.get('flight.airborne').value;
    const flying = airborne === null ? hasFlyingPower(board) : airborne === 1;
    const states = ENGINE_SIGNALS.map(({ running }, index) =>
      flying && this.isUnheard(index) ? 1 : board.get(running).value,
    );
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

  private isUnheard(index: number): boolean {
    const signals = ENGINE_SIGNALS[index];
    return index < this.configured && signals !== undefined && this.board.get(signals.running).value === null;
  }

  /** An hour meter that has risen since the last run has counted time in which we counted no fuel. */
  private checkHours(): void {
    const { totals } = this;
    ENGINE_SIGNALS.forEach(({ hours }, index) => {
      const { status, value } = this.board.get(hours);
      if (status !== 'ok') return;
      if (!this.hoursSeen[index] && value - (totals.hours[index] ?? value) > UNSEEN_HOURS)
        markEstimated(totals);
      this.hoursSeen[index] = true;
      totals.hours[index] = value;
    });
  }

  /** Missing flow from a running engine is counted as its last whole flow, or as its twin's, and never as none. */
  private flowToCount(running: readonly (number | null)[]): number {
    const { memory, totals } = this;
    let gaps = 0;
    const own = ENGINE_SIGNALS.map((signals, index) => {
      if (running[index] !== 1) return undefined;
      const { status, value } = this.board.get(signals.flow);
      if (status === 'ok') memory.lastFlows[index] = Math.max(0, value);
      else gaps++;
      // A degraded flow is one lane's share, and the other's is taken to be as large.
      return status === 'degraded'
        ? Math.max(2 * value, memory.lastFlows[index] ?? 0)
        : memory.lastFlows[index];
    });
    memory.gapMs = gaps > 0 ? memory.gapMs + STEP_MS : Math.max(0, memory.gapMs - STEP_MS / 2);
    if (gaps > 0 && memory.gapMs > BRIDGE_MS) markEstimated(totals);
    memory.gapMs = Math.min(memory.gapMs, BRIDGE_MS);

    let sum = 0;
    running.forEach((state, index) => {
      if (state !== 1) return;
      const flow = own[index] ?? own.find((other) => other !== undefined);
      const uncountedMs = totals.uncountedMs[index] ?? 0;
      totals.uncountedMs[index] = flow === undefined ? uncountedMs + STEP_MS : 0;
      burn(totals, litresIn(uncountedMs, flow ?? 0));
      sum += flow ?? 0;
    });
    return sum;
  }
}
