import { LANES } from '../../protocols/rotax/index';
import { engineRole } from '../../signals/engine-roles';
import { hasValue } from '../../signals/reading';
import type { Board } from '../board';
import { STEP_MS, type MonitorContext } from '../monitor';
import type { Roles } from '../roles';
import type { Ecu } from './ecu';
import { isAbovePower, powerSignals, type Power, type PowerSignals } from './power';
import type { PistonSpec } from './messages';

const FLYING_MS = 2000;
const CRUISING_MS = 120_000;
const TAXI_MS = 30_000;
/** In hPa: about 25 m of height, which tells an idle descent from taxiing. */
const HEIGHT_CHANGE = 3;

/** A twin's engines share it, since they fly together. */
interface Belief {
  aloft: boolean;
  taxi: { since: number; ambient: number | null } | null;
}

/** Whether the aircraft flies. Where air data cannot say, the engines' power does, and that holds until they taxi. */
export class Aloft {
  private readonly board: Board;
  private readonly roles: Roles;
  private readonly belief: Belief;
  private readonly spent: { flyingMs: number; cruisingMs: number };
  private readonly signals: PowerSignals;

  constructor(
    context: MonitorContext,
    { engine, preset }: PistonSpec,
    private readonly ecu: Ecu,
  ) {
    this.board = context.board;
    this.roles = context.roles;
    this.belief = context.state<Belief>('enginesAloft', { aloft: false, taxi: null });
    this.spent = context.state(`engine${engine}.power`, { flyingMs: 0, cruisingMs: 0 });
    // A larger engine burns at idle what a Rotax does in flight, so its flow says nothing of its power.
    this.signals = { ...powerSignals(engine), ...(preset === 'other' && { flow: '' }) };
  }

  /** Nothing but the engines can tell. */
  get isGuessed(): boolean {
    return this.board.get('flight.airborne').status !== 'ok';
  }

  get inFlight(): boolean {
    return this.board.get('flight.airborne').value === 1 || (this.isGuessed && this.belief.aloft);
  }

  /** Full power and a first sign of flight, which may take a while to be believed. Nobody checks a lane then. */
  get isTakingOff(): boolean {
    return this.board.get('flight.mayBeAirborne').value === 1 && this.isAbove('flying') === true;
  }

  /** `undefined` with neither rpm nor fuel flow. */
  isAbove(power: Power): boolean | undefined {
    return isAbovePower(this.board, this.signals, power);
  }

  step(firing: boolean): void {
    const { belief, spent } = this;
    spent.flyingMs = firing && this.isAbove('flying') ? spent.flyingMs + STEP_MS : 0;
    spent.cruisingMs = firing && this.isAbove('cruising') ? spent.cruisingMs + STEP_MS : 0;
    if (!this.isGuessed) Object.assign(belief, { aloft: this.inFlight, taxi: null });
    else if (spent.flyingMs >= FLYING_MS || spent.cruisingMs >= CRUISING_MS)
      Object.assign(belief, { aloft: true, taxi: null });
    else if (spent.cruisingMs > 0) belief.taxi = null;
    else if (belief.aloft) this.timeTaxi(firing && this.isAbove('aboveTaxi') === false);
  }

  /** Only time at taxiing power and at one height counts towards a landing. */
  private timeTaxi(atTaxiPower: boolean): void {
    const { belief, board } = this;
    if (!atTaxiPower) {
      if (belief.taxi) belief.taxi.since = Math.min(board.now, belief.taxi.since + STEP_MS);
      return;
    }
    const barometers = [
      ...LANES.map((lane) => this.ecu.value(lane, 'ambientPressure')),
      this.roles.get(engineRole(this.ecu.engine, 'ambientPressure')),
    ];
    const ambient = barometers.find(hasValue)?.value ?? null;
    const hasMoved = Math.abs((ambient ?? NaN) - (belief.taxi?.ambient ?? NaN)) > HEIGHT_CHANGE;
    if (!belief.taxi || hasMoved) belief.taxi = { since: board.now, ambient };
    belief.taxi.ambient ??= ambient;
    belief.aloft = board.now - belief.taxi.since < TAXI_MS;
  }
}
