import { isDeepStrictEqual } from 'node:util';
import { catalogueOf } from '#shared/config/catalogue';
import type { Config } from '#shared/config/schema';
import type { Topic } from '#shared/contract/topic';
import { Refusal } from '#shared/errors';
import { linksTopic, modeTopic } from '#shared/ipc/status';
import type { RunEvent } from '#shared/monitor/monitor';
import type { ConditionChange, Input } from '#shared/pipeline/input';
import type { PipelineUpdate } from '#shared/pipeline/outbox';
import { ACTIONS, firstCheckpoint, refusalOf, type Checkpoint } from '#shared/pipeline/pipeline';
import { logFault } from '../field-log/field-log';
import { activityOf } from './activity';
import { every } from './beat';
import type { CommandRouter } from './command-router';
import { Feed } from './feed';
import { LinkHub } from './link-hub';
import { Listeners } from './listeners';
import { RunClock } from './run-clock';
import { SavedState } from './saved-state';
import type { Screens } from './screens';
import type { EventOrigin, RunningService, Service, ServiceContext } from './service';
import { attachSimulation } from './simulated-links';
import type { Launch, RunSource } from './source';
import { WorkerHost } from './worker-host';

const HOUSEKEEPING_MS = 200;
const CLOCK_JUMP_MS = 1000;

/** The parts of the core that outlast a run. */
export interface RunHost {
  readonly launch: Launch;
  readonly screens: Screens;
  readonly router: CommandRouter;
  restart(source: RunSource): Promise<void>;
  configChanged(config: Config): void;
}

/** One source from start to finish: its links, its worker and its services. */
export class Run {
  config: Config;
  private readonly clock = new RunClock();
  private readonly feed = new Feed('live', () => Promise.resolve(this.worker.ages));
  private readonly hub = new LinkHub(this.clock, () => this.config.allowControl, this.emit.bind(this));
  private readonly worker: WorkerHost;
  private readonly saved: SavedState;
  private readonly services: RunningService[];
  private readonly inputs = new Listeners<[Input]>();
  private readonly updates = new Listeners<[PipelineUpdate, number]>();
  private readonly checkpoints = new Listeners<[Checkpoint]>();
  private readonly events = new Listeners<[RunEvent, EventOrigin]>();
  private readonly activities = [(): string | undefined => activityOf(this.feed)];
  private readonly conditions = new Map<string, ConditionChange['alert']>();
  private readonly topics = new Set<string>();
  private readonly cleanUps: (() => void)[] = [];
  private epochOffsetMs = Date.now();
  private saving = Promise.resolve();
  private ended = false;

  constructor(
    private readonly source: RunSource,
    services: readonly Service[],
    private readonly host: RunHost,
  ) {
    this.config = source.config;
    this.saved = new SavedState(host.launch.dataDir, source.mode);
    const first = { ...firstCheckpoint(this.config, this.saved.read()), epochOffsetMs: this.epochOffsetMs };
    this.worker = new WorkerHost(first, this.clock, {
      update: (update, t, snapshot) => {
        this.feed.apply(update, snapshot);
        for (const event of update.events) this.events.tell(event, 'worker');
        this.updates.tell(update, t);
      },
      checkpoint: (checkpoint) => {
        this.saving = this.saved.write(checkpoint.memory);
        this.checkpoints.tell(checkpoint);
      },
      failed: (reason) => {
        logFault('worker', `restarting the worker: ${reason}`);
        this.log({ kind: 'worker', text: `The worker was restarted: ${reason}` });
      },
    });
    this.show(null);

    // Inputs that services cause as they start wait until all of them are listening.
    this.inputs.hold();
    const context = this.serviceContext();
    this.services = services.map((start) => start(context));
    this.checkpoints.tell(first);
    this.inputs.release();

    this.handleActions(context);
    context.every(HOUSEKEEPING_MS, () => this.keepHouse());
    if (source.mode === 'simulation') {
      this.cleanUps.push(attachSimulation(this.hub, source.scenario, this.config.allowControl));
    }
    if (source.mode === 'live') void this.hub.configure(this.config.links);
  }

  log(event: Omit<RunEvent, 't'>): void {
    this.events.tell({ t: this.clock.stamp(), ...event }, 'main');
  }

  async close(): Promise<void> {
    for (const service of [...this.services].reverse()) {
      try {
        await service.close?.();
      } catch (error) {
        logFault('main', 'a service failed to close:', error);
      }
    }
    this.ended = true;
    for (const cleanUp of this.cleanUps) cleanUp();
    for (const listeners of [this.inputs, this.updates, this.checkpoints, this.events]) listeners.clear();
    await Promise.all([this.hub.close(), this.worker.close()]);
    await this.saving;
    this.host.screens.withdraw(this.topics);
  }

  private emit(input: Input): void {
    this.worker.push(input);
    this.inputs.tell(input);
  }

  private show(feed: Feed | null): void {
    if (this.ended) return;
    this.host.screens.show(feed ?? this.feed);
    this.host.screens.publish(modeTopic, feed?.kind === 'replay' ? 'replay' : this.source.mode);
  }

  private publish<Value>(topic: Topic<Value>, value: Value): void {
    if (this.ended) return;
    this.topics.add(topic.name);
    this.host.screens.publish(topic, value);
  }

  private alert(id: string, alert: ConditionChange['alert']): void {
    if (isDeepStrictEqual(this.conditions.get(id) ?? null, alert)) return;
    this.conditions.set(id, alert);
    this.emit({ kind: 'condition', t: this.clock.stamp(), id, alert });
  }

  private handleActions(context: ServiceContext): void {
    for (const action of ACTIONS) {
      context.handle(action, (payload) => {
        if (this.host.screens.feed !== this.feed) throw new Refusal('A replay cannot be changed.');
        const refusal = refusalOf(action, payload, {
          config: this.config,
          catalogue: catalogueOf(this.config),
          activity: context.activity(),
          reading: (signal) => context.reading(signal),
        });
        if (refusal) throw new Refusal(refusal);
        this.emit({ kind: 'action', t: this.clock.stamp(), name: action.name, payload });
      });
    }
  }

  private keepHouse(): void {
    const statuses = this.hub.list().map((link) => ({ ...link, config: undefined }));
    this.publish(linksTopic, statuses);
    this.alert('state.unsaved', this.saved.trouble ? { text: 'TOTALS NOT SAVED', level: 'caution' } : null);

    const epochOffsetMs = Date.now() - this.clock.now();
    if (Math.abs(epochOffsetMs - this.epochOffsetMs) < CLOCK_JUMP_MS) return;
    this.epochOffsetMs = epochOffsetMs;
    const t = this.clock.stamp();
    this.emit({ kind: 'clock', t, epochMs: Math.round(t + epochOffsetMs) });
  }

  private async reconfigure(config: Config): Promise<void> {
    this.config = config;
    this.emit({ kind: 'config', t: this.clock.stamp(), config });
    this.host.configChanged(config);
    if (this.source.mode === 'live') await this.hub.configure(config.links);
  }

  private serviceContext(): ServiceContext {
    const { launch, router } = this.host;
    return {
      mode: this.source.mode,
      dataDir: launch.dataDir,
      launch,
      source: this.source,
      links: this.hub,
      now: () => this.clock.now(),
      config: () => this.config,
      reading: (signal) => this.feed.reading(signal),
      activity: () => this.activities.map((describe) => describe()).find(Boolean),
      reportActivity: (describe) => this.activities.unshift(describe),
      onInput: (listener) => this.inputs.add(listener),
      onUpdate: (listener) => this.updates.add(listener),
      onCheckpoint: (listener) => this.checkpoints.add(listener),
      onEvent: (listener) => this.events.add(listener),
      every: (periodMs, tick) => this.cleanUps.push(every(periodMs, tick)),
      handle: (command, handler) => this.cleanUps.push(router.handle(command, handler)),
      publish: (topic, value) => this.publish(topic, value),
      alert: (id, alert) => this.alert(id, alert),
      survey: (name, report) => {
        if (!this.ended) this.emit({ kind: 'survey', t: this.clock.stamp(), name, report });
      },
      log: (event) => this.log(event),
      show: (feed) => this.show(feed),
      reconfigure: (config) => this.reconfigure(config),
      restart: (source) => this.host.restart(source),
    };
  }
}
