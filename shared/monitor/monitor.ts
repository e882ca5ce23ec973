import type { z } from 'zod';
import type { Config } from '../config/schema';
import type { Command } from '../ipc/command';
import type { Topic } from '../ipc/topic';
import type { Reading } from '../signals/reading';
import type { SignalTable } from '../signals/signal';
import type { AlertLevel, AlertRule } from './alerts/alert';
import type { Board } from './board';

/** Monitors step on a fixed grid of the data clock, so their results do not depend on how input was batched. */
export const STEP_MS = 100;

/** Something that happened, for the recording, the timeline and the report. */
export interface RunEvent {
  readonly t: number;
  /** `alert` and `cleared` come from the alerts; monitors add kinds of their own, such as `laneCheck`. */
  readonly kind: string;
  readonly text: string;
  readonly level?: AlertLevel;
  readonly data?: unknown;
}

/**
 * A monitor is created afresh after a seek, a restarted worker or a new configuration. So all that it
 * must remember lives in the objects that `state`, `durable` and `setting` give it: plain JSON data,
 * changed in place.
 */
export interface MonitorContext {
  readonly config: Config;
  readonly board: Board;
  /** The wall clock at `board.now`, for labels only. */
  epochMs(): number;
  /** Lasts for the run. */
  state<State extends object>(key: string, initial: State): State;
  /** A fact about the real aircraft, such as its fuel total: saved after live runs only. */
  durable<State extends object>(key: string, schema: z.ZodType<State>, initial: State): State;
  /** What the pilot has set, such as a bug: saved after live runs and, separately, after demos. */
  setting<State extends object>(key: string, schema: z.ZodType<State>, initial: State): State;
  /** Handles one of the definition's `actions`. */
  on<Payload>(action: Command<Payload>, handle: (payload: Payload) => void): void;
  /** May also be called later, for a device that has only just been heard. A rule replaces one with its id. */
  addAlerts(rules: readonly AlertRule[]): void;
  /** Cheap to call on every step: only a change is sent on. */
  publish<Value>(topic: Topic<Value>, value: Value): void;
  log(event: Omit<RunEvent, 't'>): void;
}

export interface Monitor {
  /**
   * Sets resolved signals from the board and the monitor's state, changing neither. It runs before every
   * step and every update to the screen. A signal that it does not set is unavailable.
   */
  resolve?(set: (signal: string, reading: Reading) => void): void;
  /** Advances the monitor's state by `STEP_MS`. */
  step?(): void;
}

export interface MonitorDefinition {
  readonly signals: SignalTable;
  /** The commands that main checks and passes on to this monitor. */
  readonly actions?: readonly Command[];
  create(context: MonitorContext): Monitor;
}
