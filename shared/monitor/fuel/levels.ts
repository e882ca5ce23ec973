import { FAULT, type Reading } from '../../signals/reading';
import { plausible } from '../../signals/roles';
import { STEP_MS, type MonitorContext } from '../monitor';
import type { FuelSections } from './options';
import type { SensedTank } from './tanks';

const SLOSH_SMOOTHING = STEP_MS / 15_000;
/** A level has settled once it has stayed within a litre for this long, or else has been averaged for a minute. */
const STEADY_MS = 5000;
const STEADY_LITRES = 1;
const AVERAGED_MS = 60_000;
/** A leaking tank never steadies, so its fall is measured from this early average. */
const FIRST_MS = 10_000;
/** A level that steadies later than this may be a leak that noise has flattened, so the early average stands. */
const WARM_UP_MS = 20_000;
/** An average outlives its readings by this long, so that a sender which drops out is still of use. */
const KEEP_MS = 10_000;
const EMPTY_LITRES = 1;
/** No leak empties a tank while its average still stands this high. */
const SUDDEN_SHARE = 0.2;
const SUDDEN_LITRES = 5;
/** Slosh can uncover a float for a moment. */
const DEAD_MS = 3000;
/** A tank holds more than its usable fuel, but not this many times more. */
const OVERFULL = 2;

interface Level {
  average: number | null;
  settled: boolean;
  /** The level when it steadied, if it soon did, or else its early average. */
  first: number;
  /** What had been counted as used in this run when it settled. */
  usedAtFirst: number;
  heardMs: number;
  missingMs: number;
  steadyAt: number;
  steadyMs: number;
  /** For how long it has read empty with no emptying to explain that. */
  deadMs: number;
  /** For how long it has read empty without ever having shown fuel, or `null` once it has. */
  emptyMs: number | null;
}

const newLevel = (): Level => ({
  average: null,
  settled: false,
  first: 0,
  usedAtFirst: 0,
  heardMs: 0,
  missingMs: 0,
  steadyAt: 0,
  steadyMs: 0,
  deadMs: 0,
  emptyMs: 0,
});

/** What the tanks can hold between them, going by their senders. A tank that cannot be read may be empty or full. */
export interface Bounds {
  readonly least: number;
  readonly most: number;
  /** Every tank has a settled level. */
  readonly whole: boolean;
  /** By how much the levels that are known have fallen, beyond what was counted as used in the same time. */
  readonly unexplainedFall: number;
}

/** The tanks' levels, with the slosh filtered out and failed senders left out. */
export class Levels {
  private readonly levels: Record<string, Level>;

  constructor(
    private readonly context: MonitorContext<FuelSections>,
    private readonly tanks: readonly SensedTank[],
    private readonly usedInRun: () => number,
  ) {
    this.levels = context.state('fuel.levels', {});
    // An average is of one sender, so it goes when its tank is removed or given another.
    const wiring = context.state<{ channels: Record<string, number> }>('fuel.wiring', { channels: {} });
    const channels = Object.fromEntries(tanks.map(({ signal, channel }) => [signal, channel]));
    for (const signal of Object.keys(this.levels))
      if (channels[signal] !== wiring.channels[signal]) Reflect.deleteProperty(this.levels, signal);
    wiring.channels = channels;
  }

  /** For the tank's gauge. */
  reading(tank: SensedTank): Reading {
    return this.levelOf(tank).deadMs >= DEAD_MS ? FAULT : this.sent(tank);
  }

  /** An empty tank, or a sender that failed before the run began. Nothing tells which. */
  hasOnlyReadEmpty(tank: SensedTank): boolean {
    const { emptyMs, average } = this.levelOf(tank);
    return average !== null && (emptyMs ?? 0) >= DEAD_MS;
  }

  /** `undefined` until a configured tank has a settled level. */
  bounds(): Bounds | undefined {
    const configured = this.context.config.fuel.tanks;
    let [least, most, known] = [0, configured.reduce((sum, { capacity }) => sum + capacity, 0), 0];
    let [fallen, usedBefore] = [0, Infinity];
    for (const tank of this.tanks) {
      const { average, first, usedAtFirst, settled, missingMs } = this.levelOf(tank);
      if (tank.capacity === undefined || average === null || !settled || missingMs > KEEP_MS) continue;
      known++;
      fallen += first - average;
      usedBefore = Math.min(usedBefore, usedAtFirst);
      least += Math.min(average, tank.capacity);
      if (average < (tank.readsUpTo ?? Infinity) - STEADY_LITRES)
        most -= Math.max(0, tank.capacity - average);
    }
    if (known === 0) return undefined;
    const unexplainedFall = fallen - (this.usedInRun() - usedBefore);
    return { least, most, unexplainedFall, whole: known === configured.length };
  }

  /** After refuelling, the averages are out of date. A sender that has failed is not mended by it. */
  restart(): void {
    for (const tank of this.tanks) if (this.levelOf(tank).deadMs === 0) this.levels[tank.signal] = newLevel();
  }

  step(): void {
    const noneShowsFuel = this.tanks.every((tank) => this.levelOf(tank).average === null);
    const burning = (this.context.board.get('fuel.flow').value ?? 0) > 0;
    for (const tank of this.tanks) {
      const level = (this.levels[tank.signal] ??= newLevel());
      const { status, value } = this.sent(tank);
      const litres = status === 'below-range' ? 0 : value;
      if (litres !== null) {
        const sudden = Math.max(SUDDEN_LITRES, (tank.capacity ?? Infinity) * SUDDEN_SHARE);
        const isDead =
          litres <= EMPTY_LITRES &&
          (level.average === null ? value === null || (noneShowsFuel && burning) : level.average > sudden);
        level.deadMs = isDead ? level.deadMs + STEP_MS : 0;
        if (level.emptyMs !== null) level.emptyMs = litres <= EMPTY_LITRES ? level.emptyMs + STEP_MS : null;
      }
      // An average that began from one stray zero would hide the start of a leak.
      const mayBeStray = level.emptyMs !== null && level.emptyMs < DEAD_MS;
      // No engine runs on nothing, so tanks that have all read empty from the first are no start for a count.
      if (litres === null || level.deadMs > 0 || mayBeStray || (noneShowsFuel && litres <= EMPTY_LITRES))
        level.missingMs += STEP_MS;
      else follow(level, Math.max(0, litres), this.usedInRun());
    }
  }

  private sent({ role, capacity = Infinity }: SensedTank): Reading {
    return plausible(this.context.roles.get(role), [-SUDDEN_LITRES, capacity * OVERFULL]);
  }

  private levelOf({ signal }: SensedTank): Level {
    return this.levels[signal] ?? newLevel();
  }
}

function follow(level: Level, litres: number, used: number): void {
  if (level.missingMs > KEEP_MS) Object.assign(level, newLevel(), { emptyMs: level.emptyMs });
  const before = level.average ?? litres;
  level.average = before + (litres - before) * SLOSH_SMOOTHING;
  level.missingMs = 0;
  if (level.settled) return;

  level.usedAtFirst = used;
  level.heardMs += STEP_MS;
  // A sender may read nothing for a while after it is switched on.
  if (litres > EMPTY_LITRES && Math.abs(litres - level.steadyAt) <= STEADY_LITRES) level.steadyMs += STEP_MS;
  else Object.assign(level, { steadyAt: litres, steadyMs: 0 });
  if (level.steadyMs >= STEADY_MS) Object.assign(level, { average: litres, settled: true });
  level.settled ||= level.heardMs >= AVERAGED_MS;
  if (level.heardMs <= (level.steadyMs >= STEADY_MS ? WARM_UP_MS : FIRST_MS)) level.first = level.average;
}
