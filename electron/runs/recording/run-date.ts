import type { Readings } from '#shared/monitor/alert';
import { DAY_MS, UNIX_EPOCH_JULIAN_DAY } from '#shared/signals/gps';

/** GPS time comes in whole seconds, about once a second, so a smaller difference means nothing. */
const TOLERANCE_MS = 3000;

/** Date and time come in separate messages, and disagree for a while around midnight. */
const MIDNIGHT_MARGIN_MS = 120_000;

/** How long a receiver must keep to a different time before it is believed. */
const CONFIRM_MS = 5000;

const SHORTEST_SPAN_MS = 500;

/** GPS counts weeks in ten bits, and an old receiver takes the count for the wrong round. */
const ROLLOVER_MS = 1024 * 7 * DAY_MS;

/** With no clock to ask, an earlier GPS date is taken to be a round behind. */
const EARLIEST_GPS_MS = Date.UTC(2012, 0);

/** A clock that reads earlier than 1980 is counting from power-up, and gives no date. */
export function isDate(epochMs: number): boolean {
  return epochMs >= Date.UTC(1980, 0) && epochMs < Date.UTC(2200, 0);
}

/** A part of a run through which `t` kept pace with real time. An offset is what to add to `t`. */
interface Span {
  readonly from: number;
  clockOffsetMs: number;
  gpsOffsetMs?: number;
  /** How far from midnight that GPS time was. */
  clearanceMs?: number;
}

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE_MS;

/**
 * Decides when a run took place. GPS time comes before the clock's, and dates what came before it too, so
 * an answer may change until the whole run has been heard.
 */
export class RunDate {
  private readonly spans: Span[];
  private current: Span;
  private lastSeconds: number | null = null;
  private doubted: { readonly since: number; readonly offsetMs: number } | undefined;

  /** Takes the clock's reading at `t` = 0. */
  constructor(startEpochMs: number | null) {
    this.spans = [(this.current = { from: -Infinity, clockOffsetMs: startEpochMs ?? 0 })];
  }

  /** Milliseconds since 1970, or null if nothing gives a date. */
  epochAt(t: number): number | null {
    const { spans } = this;
    const index = spans.findLastIndex(({ from }) => from <= t);
    for (let next = index; next < spans.length; next++) {
      const offsetMs = this.offsetOf(next);
      if (isDate(t + offsetMs)) return t + offsetMs;
    }
    return null;
  }

  /** A running computer's clock has jumped. It has most likely been put right, so this dates the whole run. */
  correctClock(t: number, epochMs: number): void {
    for (const span of this.spans) span.clockOffsetMs = epochMs - t;
  }

  /** A file's own time parts from `t`, as it does where sessions are joined or a long gap is shortened. */
  followClock(t: number, epochMs: number): void {
    if (agree(epochMs - t, this.current.clockOffsetMs)) return;
    // Two clocks that take turns must not make a span for each frame.
    if (t - this.current.from < SHORTEST_SPAN_MS) this.spans.pop();
    this.spans.push((this.current = { from: t, clockOffsetMs: epochMs - t }));
    this.doubted = undefined;
  }

  /** Listens to the receiver in use. Gives its time, corrected, when that is first known and if it shifts. */
  hear(t: number, readings: Readings): number | undefined {
    const seconds = readings.get('flight.utc').value;
    const day = readings.get('flight.date').value;
    if (seconds === null || day === null || seconds === this.lastSeconds) return undefined;
    this.lastSeconds = seconds;

    const sinceMidnight = seconds * 1000;
    const clearanceMs = Math.min(sinceMidnight, DAY_MS - sinceMidnight, MIDNIGHT_MARGIN_MS);
    const sent = (Math.round(day) - UNIX_EPOCH_JULIAN_DAY) * DAY_MS + Math.round(sinceMidnight);
    if (!isDate(sent)) return undefined;
    const epochMs = this.inThisRound(t, sent);
    const span = this.current;
    const isSurer = clearanceMs > (span.clearanceMs ?? -1);
    if (isSurer) span.clearanceMs = clearanceMs;

    const shiftMs = epochMs - t - (span.gpsOffsetMs ?? NaN);
    const isDayOut = agree(Math.abs(shiftMs), DAY_MS);
    if (span.gpsOffsetMs === undefined || (isDayOut && isSurer)) {
      span.gpsOffsetMs = epochMs - t;
      return epochMs;
    }
    if (agree(shiftMs, 0) || (isDayOut && clearanceMs < MIDNIGHT_MARGIN_MS)) {
      this.doubted = undefined;
      return undefined;
    }
    if (!this.doubted || !agree(this.doubted.offsetMs, epochMs - t))
      this.doubted = { since: t, offsetMs: epochMs - t };
    if (t - this.doubted.since < CONFIRM_MS) return undefined;
    this.setGps(this.doubted.since, this.doubted.since + epochMs - t);
    return epochMs;
  }

  /** Takes a GPS time that is beyond doubt. Time only rises, so a step back moves all that came before. */
  setGps(t: number, sent: number): void {
    const offsetMs = this.inThisRound(t, sent) - t;
    const shiftMs = offsetMs - (this.current.gpsOffsetMs ?? offsetMs);
    this.doubted = undefined;
    if (shiftMs > TOLERANCE_MS) this.spans.push((this.current = { ...this.current, from: t }));
    else
      for (const span of this.spans)
        if (span.gpsOffsetMs !== undefined && span.clockOffsetMs === this.current.clockOffsetMs)
          span.gpsOffsetMs = Math.min(span.gpsOffsetMs, offsetMs);
    this.current.gpsOffsetMs = offsetMs;
  }

  private inThisRound(t: number, sent: number): number {
    const clock = t + this.current.clockOffsetMs;
    const rounds = Math.round((clock - sent) / ROLLOVER_MS);
    const byClock = sent + rounds * ROLLOVER_MS;
    if (rounds >= 0 && Math.abs(clock - byClock) < 2 * DAY_MS) return byClock;
    return sent + Math.max(0, Math.ceil((EARLIEST_GPS_MS - sent) / ROLLOVER_MS)) * ROLLOVER_MS;
  }

  /** A clock that GPS bears out is the finer of the two. With no GPS, it is as wrong as it last was. */
  private offsetOf(index: number): number {
    const { clockOffsetMs = 0, from = 0 } = this.spans[index] ?? {};
    const checked = this.spans.findLast((span, at) => at <= index && span.gpsOffsetMs !== undefined);
    if (checked?.gpsOffsetMs === undefined) return clockOffsetMs;
    const errorMs = checked.gpsOffsetMs - checked.clockOffsetMs;
    const wasSetSince =
      from > checked.from && isDate(from + clockOffsetMs) && !isDate(from + checked.clockOffsetMs);
    return agree(errorMs, 0) || wasSetSince ? clockOffsetMs : clockOffsetMs + errorMs;
  }
}
