import { shallow } from 'zustand/shallow';
import { NO_TABLES, withChanges, type Tables } from '#shared/contract/rows';
import { lapsedBy, type Lapse } from '#shared/contract/update';
import type { UpdateMessage } from '#shared/ipc/messages';
import type { Reading } from '#shared/signals/reading';
import { onFrames, type FrameTask } from './frames';
import { useTelemetry } from './store';

/** Main sends something ten times a second. */
const CONNECTED_FOR_MS = 900;

/** After a pause this long an update is taken at once. Most then change nothing in view, and so cost no frame. */
const PAUSE_MS = 50;

/** Gathers updates until the next frame, and withdraws them when their time runs out. */
export class Inbox {
  private readings = new Map<string, Reading>();
  private changed: Set<string> | null = new Set();
  private topics: Record<string, unknown> = {};
  private tables: Tables = NO_TABLES;
  private validUntil = 0;
  private lapses: readonly Lapse[] = [];
  private connectedUntil = 0;
  private commitPending = false;
  private committedAt = -Infinity;
  private expiry: number | undefined;

  constructor() {
    // A frame that was asked for just before the page was hidden never comes.
    document.addEventListener('visibilitychange', () => this.commit());
  }

  /** `transitMs` is the most that the update can have aged on its way. */
  receive(
    { snapshot, readings, topics, rows, validForMs, lapses = [] }: UpdateMessage,
    transitMs: number,
  ): void {
    if (snapshot) {
      this.readings = new Map();
      this.changed = null;
      this.topics = {};
    }
    for (const [signal, reading] of Object.entries(readings)) {
      this.readings.set(signal, reading);
      this.changed?.add(signal);
    }
    if (Object.keys(topics).length > 0) this.topics = { ...this.topics, ...topics };
    this.tables = withChanges(snapshot ? NO_TABLES : this.tables, rows);

    const sentAt = performance.now() - transitMs;
    this.validUntil = sentAt + validForMs;
    this.lapses = lapses;
    this.connectedUntil = sentAt + CONNECTED_FOR_MS;
    this.review();
  }

  lose(): void {
    this.validUntil = this.connectedUntil = 0;
    this.review();
  }

  /** Commits only if there is something new, so that a steady display costs nothing. */
  private review(): void {
    const now = performance.now();
    const shown = useTelemetry.getState();
    const differs =
      this.changed?.size !== 0 ||
      this.topics !== shown.topics ||
      this.tables !== shown.tables ||
      now < this.validUntil !== shown.valid ||
      !shallow(this.lapsedAt(now), shown.lapsed) ||
      now < this.connectedUntil !== shown.connected;
    if (differs && !this.commitPending) {
      this.commitPending = true;
      if (now - this.committedAt >= PAUSE_MS) this.commit();
      // A hidden page draws no frames, but its alerts must still sound.
      else if (document.hidden) setTimeout(() => this.commit(), PAUSE_MS);
      else onFrames('take', this.commitOnce);
    }

    clearTimeout(this.expiry);
    const ends = this.lapses.map(({ earlyByMs }) => this.validUntil - earlyByMs);
    const next = [...ends, this.validUntil, this.connectedUntil].find((end) => end > now);
    if (next !== undefined) this.expiry = setTimeout(() => this.expire(), next - now + 1);
  }

  private lapsedAt(now: number): Lapse[] {
    return lapsedBy(this.lapses, this.validUntil - now);
  }

  /** Numbers whose time has run out wait for no frame of ours. */
  private expire(): void {
    this.commit();
    this.review();
  }

  private readonly commitOnce: FrameTask = () => {
    this.commit();
    return false;
  };

  private commit(): void {
    const now = performance.now();
    const shown = useTelemetry.getState();
    const valid = now < this.validUntil;
    const lapsed = this.lapsedAt(now);
    const changed = valid === shown.valid && shallow(lapsed, shown.lapsed) ? this.changed : null;
    this.changed = new Set();
    this.commitPending = false;
    this.committedAt = now;
    useTelemetry.setState({
      readings: changed?.size === 0 ? shown.readings : new Map(this.readings),
      changed,
      topics: this.topics,
      tables: this.tables,
      valid,
      lapsed,
      connected: now < this.connectedUntil,
    });
  }
}
