import { hasEnded, hasLasted, observe, persistence, type Persistence } from '../alerts/persistence';
import { OtherSigns } from '../flight/signs';
import { STEP_MS, type MonitorContext } from '../monitor';
import { litresIn, type Flows } from './flows';
import type { Bounds, Levels } from './levels';
import type { FuelSections } from './options';
import type { Totals } from './totaliser';

/** A turn or a change of speed moves the fuel for longer than slosh does. */
const SHORT_MS = 30_000;
/** More fuel than was counted is no emergency, so it can wait to be sure. */
const OVER_MS = 120_000;
const AGREE_AGAIN_SHARE = 0.7;
/** Level senders are coarse. By default the count may differ from them by this share of the capacity. */
const TOLERANCE_SHARE = 0.15;
const LEAST_TOLERANCE = 4;
/** With the nose up or down they are worse: in one real climb, the levels rose by almost half. */
const TILTED = 1.5;

interface State {
  short: Persistence;
  over: Persistence;
  disagrees: boolean;
  /** The most that the levels allow for. */
  lowest: number | null;
  /** What the tanks may have held above the reach of their senders, when the count was started from them. */
  unseen?: number;
}

const agreed = (): State => ({
  short: persistence(),
  over: persistence(),
  disagrees: false,
  lowest: null,
});

/** Holds the count against the tanks' levels. */
export class Comparison {
  readonly tolerance: number;
  private readonly state: State;
  private readonly signs: OtherSigns;

  constructor(
    context: MonitorContext<FuelSections>,
    private readonly totals: Totals,
    private readonly flows: Flows,
    private readonly levels: Levels,
  ) {
    const { tanks, disagree } = context.config.fuel;
    const capacity = tanks.reduce((sum, tank) => sum + tank.capacity, 0);
    this.tolerance = disagree ?? Math.max(LEAST_TOLERANCE, capacity * TOLERANCE_SHARE);
    this.state = context.state('fuel.comparison', {
      ...agreed(),
      disagrees: totals.shortAt !== null,
      lowest: totals.shortAt,
    });
    this.signs = new OtherSigns(context);
  }

  get disagrees(): boolean {
    return this.state.disagrees;
  }

  /** What the levels show, while they disagree with the count and are the lower of the two. */
  get lower(): number | undefined {
    const { disagrees, lowest } = this.state;
    const { remaining } = this.totals;
    return disagrees && lowest !== null && remaining !== null && lowest < remaining ? lowest : undefined;
  }

  countStartsFrom({ least, most }: Bounds): void {
    this.state.unseen = most - least;
  }

  restart(): void {
    Object.assign(this.state, agreed());
    this.totals.shortAt = null;
  }

  step(): void {
    this.compare();
    this.totals.shortAt = this.lower ?? null;
  }

  private compare(): void {
    const { state, flows } = this;
    const bounds = this.levels.bounds();
    const { lower } = this;
    // Fuel that has leaked away does not come back when a sender fails.
    if (lower !== undefined && !bounds?.whole) {
      const left = Math.max(0, lower - litresIn(STEP_MS, flows.smooth ?? 0));
      state.lowest = Math.min(left, bounds?.most ?? Infinity);
      return;
    }
    if (!bounds) return;
    state.lowest = bounds.most;

    const tilted = this.signs.changesHeight;
    const allowed = this.tolerance * (state.disagrees ? AGREE_AGAIN_SHARE : tilted ? TILTED : 1);
    observe(state.short, this.missing(bounds) - flows.mostUncounted > allowed);
    observe(state.over, tilted ? undefined : this.surplus(bounds) > allowed);
    if (!state.disagrees)
      state.disagrees = hasLasted(state.short, SHORT_MS) || hasLasted(state.over, OVER_MS);
    else if ([state.short, state.over].every((record) => hasEnded(record, SHORT_MS))) this.restart();
  }

  /** The fuel that the levels show beyond the most that the count allows for. */
  private surplus({ least }: Bounds): number {
    const { remaining, fromLevels } = this.totals;
    return least - (remaining ?? Infinity) - (fromLevels ? (this.state.unseen ?? 0) : 0);
  }

  /** The fuel that has gone without being counted. With no quantity to count from, a level can still fall too fast. */
  private missing({ most, unexplainedFall }: Bounds): number {
    const { remaining } = this.totals;
    if (remaining === null) return unexplainedFall;
    // A count that began from the levels knows nothing of what leaked while they settled.
    return this.totals.fromLevels ? Math.max(unexplainedFall, remaining - most) : remaining - most;
  }
}
