import type { UpdateMessage } from '#shared/ipc/messages';
import type { Reading } from '#shared/signals/reading';
import { useTelemetry } from './store';

/** Main sends something ten times a second. */
const CONNECTED_FOR_MS = 900;

/** A hidden page draws no frames, but its alerts must still sound. */
const HIDDEN_COMMIT_MS = 100;

/** Gathers updates until the next frame, and withdraws them when their time runs out. */
export class Inbox {
  private readings = new Map<string, Reading>();
  private changed: Set<string> | null = new Set();
  private topics: Record<string, unknown> = {};
  private validUntil = 0;
  private connectedUntil = 0;
  private commitPending = false;
  private expiry: number | undefined;

  constructor() {
    // A frame that was asked for just before the page was hidden never comes.
    document.addEventListener('visibilitychange', () => this.commit());
  }

  /** `transitMs` is the most that the update can have aged on its way. */
  receive({ snapshot, readings, topics, validForMs }: UpdateMessage, transitMs: number): void {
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

    const sentAt = performance.now() - transitMs;
    this.validUntil = sentAt + validForMs;
    this.connectedUntil = sentAt + CONNECTED_FOR_MS;
    this.review();
  }

  lose(): void {
    this.validUntil = this.connectedUntil = 0;
    this.review();
  }

  /** Asks for a frame only if there is something to draw, so that a steady display costs nothing. */
  private review(): void {
    const now = performance.now();
    const shown = useTelemetry.getState();
    const differs =
      this.changed?.size !== 0 ||
      this.topics !== shown.topics ||
      now < this.validUntil !== shown.valid ||
      now < this.connectedUntil !== shown.connected;
    if (differs && !this.commitPending) {
      this.commitPending = true;
      if (document.hidden) setTimeout(() => this.commit(), HIDDEN_COMMIT_MS);
      else requestAnimationFrame(() => this.commit());
    }

    clearTimeout(this.expiry);
    const next = now < this.validUntil ? this.validUntil : this.connectedUntil;
    if (next > now) this.expiry = setTimeout(() => this.review(), next - now + 1);
  }

  private commit(): void {
    const now = performance.now();
    const shown = useTelemetry.getState();
    const valid = now < this.validUntil;
    const changed = valid === shown.valid ? this.changed : null;
    this.changed = new Set();
    this.commitPending = false;
    useTelemetry.setState({
      readings: changed?.size === 0 ? shown.readings : new Map(this.readings),
      changed,
      topics: this.topics,
      valid,
      connected: now < this.connectedUntil,
    });
  }
}
