import type { z } from 'zod';
import type { Command } from '../contract/command';
import type { Topic } from '../contract/topic';
import type { Catalogue } from '../signals/catalogue';
import type { Reading } from '../signals/reading';
import type { SignalTable } from '../signals/signal';
import type { AlertLevel, AlertRule } from './alert';
import type { Board } from './board';
import type { Roles } from './roles';
import type { SurveyReader } from './survey';
import type { SetRows, TableReader } from './tables';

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
export interface MonitorContext<Sections = unknown> {
  /** The sections of the configuration that the monitor says it reads. */
  readonly config: Sections;
  readonly board: Board;
  readonly roles: Roles;
  readonly tables: TableReader;
  readonly surveys: SurveyReader;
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
  /** For a rule about a thing that has gone. Its alert clears. */
  removeAlert(id: string): void;
  /** Cheap to call on every step: only a change is sent on. */
  publish<Value>(topic: Topic<Value>, value: Value): void;
  log(event: Omit<RunEvent, 't'>): void;
}

export interface Monitor {
  /**
   * Sets resolved signals and tables from the board and the monitor's state, changing neither. It runs before every
   * step and every update to the screen. A signal that it does not set is unavailable, and a table empty.
   */
  resolve?(set: (signal: string, reading: Reading) => void, setRows: SetRows): void;
  /** Advances the monitor's state by `STEP_MS`. */
  step?(): void;
}

/** What main knows as a command arrives. */
export interface MainState<Sections> {
  readonly config: Sections;
  readonly catalogue: Catalogue;
  /** Why it is not safe to assume that all is stopped, as in "engine 1 is running". */
  readonly activity: string | undefined;
  reading(signal: string): Reading;
}

/** Gives the reason to refuse an action. It runs in main, which can answer the sender, and never in a replay. */
export type ActionGuard<Sections> = (
  action: Command,
  payload: unknown,
  main: MainState<Sections>,
) => string | undefined;

export interface MonitorDefinition<Sections = unknown> {
  readonly signals: SignalTable;
  /** The signals that its options name. One replaces a protocol's definition of the same name. `others` has the built-in and the protocols' ones. */
  readonly configuredSignals?: (config: Sections, others: () => Catalogue) => SignalTable;
  /** The commands that main checks and passes on to this monitor. */
  readonly actions?: readonly Command[];
  readonly guard?: ActionGuard<Sections>;
  readonly create: (context: MonitorContext<Sections>) => Monitor;
}
