import { degraded, FAULT, hasValue, numbersOf, type Reading } from '../../signals/reading';
import { hasEnded, hasLasted, observe, persistence, type Persistence } from '../alerts/persistence';
import type { Board } from '../board';
import { STEP_MS, type MonitorContext } from '../monitor';
import type { PistonSpec } from './messages';
import { throttleOf } from './throttle';

/** Above any starter, and below any idle. */
export const FIRING_RPM = 450;
/** An engine that turns this fast with its throttle open is burning fuel, if its exhaust stays hot. */
const UNDER_POWER_RPM = 3500;
/** Faster than this, a cold exhaust is the fault of its probes, unless it was seen to cool. */
const MOST_WINDMILLING_RPM = 4500;
/** An exhaust this far above its recent level is heating up after a start. */
const WARMING_EGT = 30;
const LEAST_FLOW = 0.5;
const LEAST_OIL_PRESSURE = 800;
const COLD_EGT = 300;
/** Colder than any idle descent leaves an exhaust that still fires. */
const UNLIT_EGT = 200;
const HOT_EGT = 400;
/** No idling engine burns this much. */
const HIGH_FLOW = 14;
const TACHOMETERS_APART_RPM = 300;
/** No overspeed reaches this multiple of the limit, so a tachometer that says less is the better witness. */
const WILD_OVERSPEED = 1.4;

/** Oil pressure and EGT outlast a stop. Below this share of its recent level, each is no sign of running. */
const WANING = { oil: 0.85, egt: 0.95 };
const RECENT_MS = 5000;
/** How long the other sensors must contradict one before it is set aside. */
const DOUBT_MS = 3000;
/** Float bowls feed an engine under power for less than this after its supply has stopped. */
const BOWLS_MS = 30_000;

/** Whether a sensor says that the engine runs. `undefined` if it cannot say. */
type Sign = boolean | undefined;

interface Doubt extends Persistence {
  upheld: boolean;
}

interface Memory {
  signs: { oil?: Sign; flow?: Sign; egt?: Sign };
  readonly recent: { oil?: number; egt?: number };
  /** Tachometers that read nothing, tachometers that differ, and a flow sensor that reads nothing. */
  readonly doubts: Record<'stillness' | 'agreement' | 'noFlow', Doubt>;
  mustBeBurning: boolean;
  warming: boolean;
  /** It came down by degrees, as an exhaust does and a broken probe does not. */
  cooled: boolean;
}

export interface Tally {
  readonly running: number;
  readonly stopped: number;
}

export interface Sensors {
  tachometers(): Reading[];
  fuelFlow(): Reading;
}

const isTurning = ({ value }: Reading): boolean => value !== null && value >= FIRING_RPM;
const isStill = ({ value }: Reading): boolean => value !== null && value < FIRING_RPM;
const newDoubt = (): Doubt => ({ ...persistence(), upheld: false });

/** The upper of two middle ones. Counting is quicker than `sort` for so few. */
function middleOf(values: readonly number[]): number | undefined {
  let middle: number | undefined;
  for (const value of values) {
    let below = 0;
    for (const other of values) if (other < value) below++;
    if (below <= values.length / 2 && value > (middle ?? -Infinity)) middle = value;
  }
  return middle;
}

function weigh(doubt: Doubt, holds: boolean | undefined): void {
  // With nothing to forget, the record stays as it is, so that a silence can be leapt.
  if (holds === false && !doubt.upheld && doubt.heldMs + doubt.falseMs + doubt.longestLullMs === 0) return;
  observe(doubt, holds);
  if (hasLasted(doubt, DOUBT_MS)) doubt.upheld = true;
  else if (hasEnded(doubt, DOUBT_MS)) Object.assign(doubt, newDoubt());
}

/** Weighs an engine's sensors against each other, so that none is believed against all the rest. */
export class Evidence {
  private readonly board: Board;
  private readonly memory: Memory;
  private readonly signals: Readonly<Record<'rpm' | 'oil', string>>;
  private readonly isThrottle: ReturnType<typeof throttleOf>;
  /** How long it has read no rpm, given power with no flow, and had both a high flow and an open throttle. */
  private readonly spells: Record<'stillMs' | 'dryMs' | 'workingMs', number>;
  private readonly probes: readonly string[];

  constructor(
    context: MonitorContext,
    private readonly spec: PistonSpec,
    private readonly sensors: Sensors,
  ) {
    const prefix = `engine${spec.engine}`;
    this.board = context.board;
    this.signals = { rpm: `${prefix}.rpm`, oil: `${prefix}.oilPressure` };
    this.isThrottle = throttleOf(context.board, prefix);
    this.spells = context.state(`${prefix}.spells`, { stillMs: 0, dryMs: 0, workingMs: 0 });
    this.probes = spec.probes.egt.map((cylinder) => `${prefix}.egt${cylinder}`);
    this.memory = context.state<Memory>(`${prefix}.evidence`, {
      signs: {},
      recent: {},
      doubts: { stillness: newDoubt(), agreement: newDoubt(), noFlow: newDoubt() },
      mustBeBurning: false,
      warming: false,
      cooled: false,
    });
  }

  /** What oil pressure, fuel flow and EGT say. */
  get tally(): Tally {
    const { oil, flow, egt } = this.memory.signs;
    return {
      running: Number(oil === true) + Number(flow === true) + Number(egt === true),
      stopped: Number(oil === false) + Number(flow === false) + Number(egt === false),
    };
  }

  /** Those signs are at least as many as the ones against, with each tachometer that reads nothing. */
  get outweighsTachometers(): boolean {
    const { running, stopped } = this.tally;
    return running > 0 && running >= stopped + this.sensors.tachometers().filter(isStill).length;
  }

  /** Fuel flow and the throttle agree that it gives power, whatever a tachometer says. */
  get isWorkingHard(): boolean {
    return this.spells.workingMs > DOUBT_MS;
  }

  /** It turns with the throttle open, but does not fire. */
  hasLostPower(inFlight: boolean): boolean | undefined {
    const { signs, doubts, mustBeBurning } = this.memory;
    const { egt } = signs;
    // A flow that was blamed on its sensor was true after all, if the engine fades as the bowls run dry.
    const mayBeStarved = doubts.noFlow.upheld && this.spells.dryMs > 0 && this.spells.dryMs < BOWLS_MS;
    const hasFaded = egt === false || this.memory.recent.egt === undefined;
    const isPinned = this.sensors.fuelFlow().status === 'below-range';
    const flow = (mayBeStarved && hasFaded) || (isPinned && egt === false) ? false : signs.flow;
    if (flow === undefined && egt === undefined) return undefined;
    const open = this.isThrottle('open');
    const hasThrottleSensor = this.spec.fitted.some(
      (name) => name === 'throttle' || name === 'manifoldPressure',
    );
    const mayWindmill = (this.board.get(this.signals.rpm).value ?? 0) <= MOST_WINDMILLING_RPM;
    // One sensor alone may only have failed, but a whole set of probes does not.
    if (egt === false && flow !== false)
      return (
        this.probes.length > 1 &&
        (mayWindmill || this.memory.cooled) &&
        !this.memory.warming &&
        // A large, slow engine that runs roughly after a start has a cool exhaust and a high manifold pressure.
        (inFlight || this.spec.preset !== 'other') &&
        (open ?? (inFlight && (hasThrottleSensor || (this.middleEgt() ?? Infinity) < UNLIT_EGT)))
      );
    if (flow !== false || egt === true) return false;
    if (egt === false) return open ?? inFlight;
    if (this.memory.recent.egt !== undefined) return open === true;
    return this.isThrottle('wide') === true && !mustBeBurning;
  }

  /** The rpm to show, given the reading from the preferred source. */
  supportedRpm(preferred: Reading): Reading {
    const { stillness, agreement } = this.memory.doubts;
    const readings = this.sensors.tachometers();
    const turning = readings.filter(isTurning);
    const still = readings.filter(isStill);
    if (turning.length === 0) return still.length > 0 && stillness.upheld ? FAULT : preferred;

    const { running, stopped } = this.tally;
    if (still[0] && still.length + stopped > turning.length + running) return still[0];
    const wildRpm = (this.spec.limits.rpmMax ?? Infinity) * WILD_OVERSPEED;
    const sane = turning.filter(({ value }) => (value ?? 0) < wildRpm);
    const believed = sane.length > 0 ? sane : turning;
    if (!agreement.upheld)
      return believed.find(({ value }) => value === preferred.value) ?? believed[0] ?? preferred;
    // The middle one of three. Of two, the faster, since the stricter limits go with it.
    return degraded(middleOf(numbersOf(believed)) ?? NaN, 'The tachometers disagree');
  }

  /** No flow into an engine that is giving power is the sensor's fault, and must not be counted as none. */
  supportedFlow(reading: Reading): Reading {
    const { mustBeBurning, doubts } = this.memory;
    const isNone = hasValue(reading) && reading.value < LEAST_FLOW;
    return isNone && (mustBeBurning || doubts.noFlow.upheld) ? FAULT : reading;
  }

  step(underWay: boolean): void {
    const { memory, spells, board, signals } = this;
    const { doubts } = memory;
    const flow = this.sensors.fuelFlow().value;
    const noFlow = flow === null ? undefined : flow < LEAST_FLOW;
    const egt = this.egtSign();
    memory.signs = {
      oil: this.oilSign(),
      egt,
      flow: noFlow === undefined || (noFlow && doubts.noFlow.upheld) ? undefined : !noFlow,
    };
    memory.mustBeBurning =
      (board.get(signals.rpm).value ?? 0) > UNDER_POWER_RPM &&
      this.isThrottle('open') !== false &&
      (egt === true || memory.recent.egt === undefined);
    if (noFlow === false) spells.dryMs = 0;
    else if (noFlow && memory.mustBeBurning) spells.dryMs += STEP_MS;
    spells.workingMs = (flow ?? 0) > HIGH_FLOW && this.isThrottle('open') ? spells.workingMs + STEP_MS : 0;

    const readings = this.sensors.tachometers();
    this.noticeDropout(readings);
    const speeds = numbersOf(readings.filter(isTurning));
    const contradicted = readings.some(isStill) && (doubts.stillness.upheld || this.outweighsTachometers);
    // Other makers smooth their sensors, which then outlast a stop. A tachometer that runs down is working.
    const isRunningDown = this.spec.preset === 'other' && readings.some(({ value }) => (value ?? 0) > 0);
    weigh(doubts.stillness, underWay && speeds.length === 0 && contradicted && !isRunningDown);
    weigh(
      doubts.agreement,
      speeds.length > 1 && Math.max(...speeds) - Math.min(...speeds) > TACHOMETERS_APART_RPM,
    );
    weigh(doubts.noFlow, underWay && noFlow && (memory.mustBeBurning || doubts.noFlow.upheld));
  }

  /** No engine stops and is back under power within moments, so a tachometer that says so drops out. */
  private noticeDropout(readings: readonly Reading[]): void {
    const { spells } = this;
    const { doubts } = this.memory;
    const isBack = readings.some(({ value }) => (value ?? 0) > UNDER_POWER_RPM);
    if (isBack && spells.stillMs > 0 && spells.stillMs <= DOUBT_MS)
      Object.assign(doubts.stillness, { upheld: true, falseMs: 0 });
    if (readings.some(isTurning)) spells.stillMs = 0;
    else if (readings.some(isStill)) spells.stillMs += STEP_MS;
  }

  private oilSign(): Sign {
    const { value } = this.board.get(this.signals.oil);
    const waning = this.isWaning('oil', value);
    if (value === null) return undefined;
    if (value < (this.spec.limits.oilPressureIdleMin ?? LEAST_OIL_PRESSURE)) return false;
    return waning ? undefined : true;
  }

  /** From the middle probe, so that one which has failed either way changes nothing. */
  private middleEgt(): number | null {
    return middleOf(numbersOf(this.probes.map((probe) => this.board.get(probe)))) ?? null;
  }

  private egtSign(): Sign {
    const value = this.middleEgt();
    const waning = this.isWaning('egt', value);
    if (value === null) return undefined;
    this.memory.warming = value > (this.memory.recent.egt ?? value) + WARMING_EGT;
    if (value < COLD_EGT) return false;
    this.memory.cooled = value < HOT_EGT && (waning || this.memory.cooled);
    return waning || value < HOT_EGT ? undefined : true;
  }

  private isWaning(name: keyof typeof WANING, value: number | null): boolean {
    const { recent } = this.memory;
    if (value === null) {
      recent[name] = undefined;
      return false;
    }
    const level = recent[name] ?? value;
    recent[name] = level + ((value - level) * STEP_MS) / RECENT_MS;
    return value < level * WANING[name];
  }
}
