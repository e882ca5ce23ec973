import { DEVICE_BIT, hasBit, LANES, OTHER_LANE, type Lane } from '../../protocols/rotax/index';
import { degraded, hasValue, ok, type Reading } from '../../signals/reading';
import type { Board, Heard } from '../board';
import type { MonitorContext } from '../monitor';
import { STATUS_WORDS, type Ecu } from './ecu';

/** The words for each state. Its place in this table is its number as a signal. */
export const LANE_STATES = {
  on: 'On',
  off: 'Off',
  busLost: 'Display bus lost',
  adapterLost: 'Adapter lost',
  silent: 'Silent',
  unheard: 'Not heard',
} as const;

export type LaneState = keyof typeof LANE_STATES;
export const LANE_STATE_NAMES = Object.keys(LANE_STATES) as readonly LaneState[];

/** The time that a lane is given to notice that the other has gone. */
const NOTICE_MS = 300;
/** If the surviving lane's word has not come by now, it is not coming. */
const VERDICT_MS = 2500;
/** After power-up a lane lights its lamp and finds the other lane, and its flags mean nothing yet. */
const SETTLE_MS = 8000;

/** A lane sends every 100 ms, so one that is this far behind the other has missed its turn. */
const MISSED_MS = 150;
/** A 10 Hz value that only this lane measures. The other relays "no data" for it as soon as it stops hearing this one. */
const RELAYED = { a: 'throttle', b: 'oilPressureAbsolute' } as const;

/** Tells a lane that is switched off from one whose display bus, or our adapter, is lost. */
export class Lanes {
  private readonly board: Board;
  /** When each lane last came on after being without power. */
  private readonly poweredAt: Record<Lane, number | null>;

  constructor(
    context: MonitorContext,
    readonly ecu: Ecu,
  ) {
    this.board = context.board;
    // A lane that is there when the run begins may have been on for hours.
    this.poweredAt = context.state(`engine${ecu.engine}.lanes`, { a: -SETTLE_MS, b: -SETTLE_MS });
  }

  step(): void {
    for (const lane of LANES) {
      const state = this.state(lane);
      const silentMs = this.board.now - (this.board.source(this.ecu.signals[lane].rpm)?.at ?? 0);
      // A moment's silence is the bus dropping out, which must not keep the lamps from being believed.
      const bothSilent = state === 'silent' && !this.anyOn() && silentMs > VERDICT_MS;
      if (state === 'off' || bothSilent) this.poweredAt[lane] = null;
      else if (this.anyOn()) this.poweredAt[lane] ??= this.board.now;
    }
  }

  state(lane: Lane): LaneState {
    const { ecu, board } = this;
    if (ecu.isOn(lane)) return 'on';

    const other = OTHER_LANE[lane];
    const verdict = ecu.sent(other, STATUS_WORDS.device[other]);
    if (hasValue(verdict) && hasBit(verdict.value, DEVICE_BIT.noOppositeLane)) return 'off';

    const last = board.source(ecu.signals[lane].rpm);
    if (this.isAdapterLost(last)) return 'adapterLost';
    if (!last) return 'unheard';
    if (!ecu.isOn(other)) return 'silent';
    // A lane that sends nothing but "no data" has a bus that works.
    if (ecu.sent(lane, 'rpm').status === 'unavailable') return 'off';

    const verdictAt = board.source(ecu.signals[other][STATUS_WORDS.device[other]])?.at ?? -Infinity;
    return verdictAt > last.at + NOTICE_MS || board.now > last.at + VERDICT_MS ? 'busLost' : 'silent';
  }

  wasHeard(lane: Lane): boolean {
    return this.board.source(this.ecu.signals[lane].rpm) !== undefined;
  }

  anyOn(): boolean {
    return this.ecu.isOn('a') || this.ecu.isOn('b');
  }

  /** It has had power for long enough that its lamp and its flags can be believed. */
  isSettled(lane: Lane): boolean {
    const since = this.poweredAt[lane];
    return since !== null && this.board.now - since >= SETTLE_MS;
  }

  /** Each lane meters its own share. A lane that is off has none, but one that we cannot hear still does. */
  fuelFlow(): Reading {
    const gone = LANES.find((lane) => this.hasJustGone(lane) || this.state(lane) === 'off');
    if (gone) return this.ecu.sent(OTHER_LANE[gone], 'fuelFlow');
    const a = this.ecu.sent('a', 'fuelFlow');
    const b = this.ecu.sent('b', 'fuelFlow');
    if (hasValue(a) && hasValue(b)) return ok(a.value + b.value);
    const survivor = hasValue(a) ? a : b;
    if (!hasValue(survivor)) return a.status === 'stale' ? a : b;
    return degraded(survivor.value, "Only one lane's share");
  }

  /** The survivor takes over the fuel at once, while the last share is still fresh and the status word a second away. */
  private hasJustGone(lane: Lane): boolean {
    const { ecu, board } = this;
    const last = board.source(ecu.signals[lane].rpm);
    const relay = board.source(ecu.signals[OTHER_LANE[lane]][RELAYED[lane]]);
    const latest = board.source(ecu.signals[OTHER_LANE[lane]].rpm);
    if (!last || !relay || !latest || latest.at - last.at <= MISSED_MS) return false;
    // The other lane either says that it has nothing to relay, or stops relaying.
    if (hasValue(relay.reading) && latest.at - relay.at <= MISSED_MS) return false;
    return ['on', 'silent'].includes(this.state(lane));
  }

  private isAdapterLost(last: Readonly<Heard> | undefined): boolean {
    const { links } = this.board;
    if (last) return !links[last.link]?.up;
    return Object.values(links).some(({ protocol, up }) => protocol === 'rotax' && !up);
  }
}
