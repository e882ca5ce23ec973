import type { LinkConfig } from '#shared/config/links';
import type { Config } from '#shared/config/schema';
import type { Command } from '#shared/contract/command';
import type { Topic } from '#shared/contract/topic';
import type { ClientIdentity } from '#shared/ipc/messages';
import type { LinkStatus, Mode } from '#shared/ipc/status';
import type { RunEvent } from '#shared/monitor/monitor';
import type { ConditionChange, Input } from '#shared/pipeline/input';
import type { PipelineUpdate } from '#shared/pipeline/outbox';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import type { Finding, Payload } from '#shared/protocols/protocol';
import type { Reading } from '#shared/signals/reading';
import type { Feed } from './feed';
import type { Launch, RunSource } from './source';

export interface Client extends ClientIdentity {
  /** Milliseconds since its page last answered: about 100 at most while it is well, Infinity once it has gone. */
  silentForMs(): number;
}

export interface RunLink extends LinkStatus {
  /** A simulated link has none. */
  readonly config?: LinkConfig;
  /** Something wrong that only the link itself can see. */
  readonly finding?: Finding;
}

export interface Links {
  list(protocol?: string): readonly RunLink[];
  /** Goes straight to the port, and is recorded. False when control is not allowed or the link is down. */
  send(link: string, payload: Payload): boolean;
  setBitrate(link: string, bitrate: number): Promise<void>;
}

/** A replay works out the worker's events again, but not main's. */
export type EventOrigin = 'main' | 'worker';

/** What main offers a service. Handlers, listeners, timers and topics all end with the run. */
export interface ServiceContext {
  /** `replay` is a run that was started only to replay, and has no links. */
  readonly mode: Mode;
  readonly dataDir: string;
  readonly launch: Launch;
  readonly source: RunSource;
  readonly links: Links;
  /** Monotonic milliseconds since the run began. */
  now(): number;
  /** The configuration in force, with the command line's flags applied. A change comes as a `config` input. */
  config(): Config;
  /** A live reading from the worker. It is stale while the worker is down, whatever the screen is showing. */
  reading(signal: string): Reading;
  /** Why it is not safe to assume that all is parked and stopped, as in "engine 1 is running". */
  activity(): string | undefined;
  /** Adds to `activity` something that only this service knows. */
  reportActivity(describe: () => string | undefined): void;
  /** Sees each input, in main, as it goes to the worker. It does not depend on the worker being alive. */
  onInput(listener: (input: Input) => void): void;
  /** Sees each update from the live worker, with the data clock that it was taken at. */
  onUpdate(listener: (update: PipelineUpdate, t: number) => void): void;
  /** Sees the run's first checkpoint, then one a second. Each holds all inputs up to its `t`, and no later one. */
  onCheckpoint(listener: (checkpoint: Checkpoint) => void): void;
  /** Sees the worker's events, the services' own, and every command that changes something. */
  onEvent(listener: (event: RunEvent, origin: EventOrigin) => void): void;
  /** The period is rounded to a multiple of 50 ms. */
  every(periodMs: number, tick: () => void): void;
  /** The payload and the sender's authority are checked first. Throw a `Refusal` to say no. */
  handle<Payload, Result>(
    command: Command<Payload, Result>,
    handler: (payload: Payload, client: Client) => Result | Promise<Result>,
  ): void;
  /** Cheap to call often: only a change is sent on. */
  publish<Value>(topic: Topic<Value>, value: Value): void;
  /** Raises an alert, or withdraws it with `null`. Cheap to call often. */
  alert(id: string, alert: ConditionChange['alert']): void;
  /** Gives the pipeline a surveyor's report, and records it. */
  survey(name: string, report: unknown): void;
  /** Puts an event in the recording. */
  log(event: Omit<RunEvent, 't'>): void;
  /** Puts another feed on every screen, or the live one back with `null`. The run goes on underneath. */
  show(feed: Feed | null): void;
  /** Applies a configuration to this run. Links that it leaves alone stay open. */
  reconfigure(config: Config): Promise<void>;
  /** Ends this run, and starts another. */
  restart(source: RunSource): Promise<void>;
}

export interface RunningService {
  /** Runs while the links are still open, and is awaited before the process exits. */
  close?(): void | Promise<void>;
}

/** A part of main that lives as long as a run: a controller, the recorder, the diagnostics. */
export type Service = (context: ServiceContext) => RunningService;
