import type { Input } from '#shared/pipeline/input';
import { encodeRow, type RoleValues } from '#shared/protocols/flightlog/index';
import { DAY_MS, isFix, UNIX_EPOCH_JULIAN_DAY } from '#shared/signals/gps';
import { LIFETIME } from '#shared/signals/signal';
import { isDate } from '../../recording/run-date';
import type { RowTime } from './dialect';

export interface Row extends RowTime {
  readonly values: RoleValues;
}

const USUAL_PERIOD_MS = 1000;

/** No display logs more slowly, so after a longer step it had been switched off. */
const LONGEST_STEP_MS = 65_000;

/** A clock that GPS has corrected steps back by less than this. */
const CLOCK_STEP_MS = 3000;

/** How many rows may wait for their session's first date: over an hour, at one a second. */
const MAX_HELD_ROWS = 5000;

/** A value outlasts this many rows' time. */
const ROWS_OF_LIFE = 3;

/**
 * Lays rows on the pipeline's clock. Each session follows the last at once, with a `clock` input for its own
 * date: a display that was switched off lost no data, and must raise no alert for it.
 */
export class Sessions {
  private held: (Row & { readonly t: number })[] = [];
  private t = -USUAL_PERIOD_MS;
  private elapsedMs = NaN;
  private periodMs = USUAL_PERIOD_MS;
  private lastStepMs = Infinity;
  private isAnnounced = false;

  constructor(private readonly link: string) {}

  add(row: Row, inputs: Input[]): void {
    const stepMs = row.elapsedMs - this.elapsedMs;
    const continues = stepMs > -CLOCK_STEP_MS && stepMs <= LONGEST_STEP_MS;
    if (!continues && !(Number.isNaN(stepMs) && !this.isAnnounced)) {
      this.release(inputs);
      this.isAnnounced = false;
    }
    if (continues && stepMs > 0) {
      // One long step is a gap, and two are the log's rate.
      this.periodMs = Math.min(stepMs, this.lastStepMs);
      this.lastStepMs = stepMs;
    }
    this.t += continues ? Math.max(stepMs, 0) : USUAL_PERIOD_MS;
    this.elapsedMs = continues ? Math.max(row.elapsedMs, this.elapsedMs) : row.elapsedMs;
    this.held.push({ ...row, t: this.t });
    const mayWait = !this.isAnnounced && !isDate(row.epochMs) && this.held.length < MAX_HELD_ROWS;
    // The first row waits for the second, which shows how long its values last.
    if (!mayWait && (this.isAnnounced || this.held.length > 1)) this.release(inputs);
  }

  /** Rows from before the session's first date are dated back from it. */
  release(inputs: Input[]): void {
    const { held, link } = this;
    const [first] = held;
    if (!first) return;
    if (!this.isAnnounced) {
      const dated = held.find(({ epochMs }) => isDate(epochMs));
      inputs.push({ kind: 'clock', t: first.t, epochMs: first.t + (dated ? dated.epochMs - dated.t : 0) });
      this.isAnnounced = true;
    }
    const lifetimeMs = Math.min(
      Math.max(LIFETIME.oneHertz, ROWS_OF_LIFE * this.periodMs),
      LIFETIME.onceAMinute,
    );
    for (const { t, epochMs, values } of held) {
      if (isDate(epochMs) && isFix(values.fix ?? null)) {
        values.date = Math.floor(epochMs / DAY_MS) + UNIX_EPOCH_JULIAN_DAY;
        values.utcTime = (epochMs % DAY_MS) / 1000;
      }
      inputs.push({ kind: 'traffic', t, link, direction: 'rx', payload: encodeRow(values, lifetimeMs) });
    }
    this.held = [];
  }
}
