import { catalogueOf } from '../config/catalogue';
import type { Config } from '../config/schema';
import type { Command } from '../contract/command';
import type { Lapse } from '../contract/update';
import { frameCountsTopic, installationTopic } from '../ipc/status';
import { acknowledgeAlerts, type AlertRule } from '../monitor/alert';
import { Alerter } from '../monitor/alerts/alerter';
import { SignalBoard, type Board, type HeardSignals, type LinkPresence } from '../monitor/board';
import {
  STEP_MS,
  type MainState,
  type Monitor,
  type MonitorContext,
  type MonitorDefinition,
  type RunEvent,
} from '../monitor/monitor';
import { MONITORS } from '../monitor/registry/index';
import { Selector } from '../monitor/selector/selector';
import { rolesTopic } from '../monitor/selector/topic';
import { readSurveys, type Reports } from '../monitor/survey';
import { TableBoard, type SavedTable } from '../monitor/tables';
import type { Change, Reading } from '../signals/reading';
import type { ConditionChange, Input, LinkChange } from './input';
import { Intake } from './intake';
import { copyOf, recall, recallChecked, type Memory, type Saved } from './memory';
import { DELIVERY_ALLOWANCE_MS, MAX_VALIDITY_MS, Outbox, type PipelineUpdate } from './outbox';
import { suppliersFor } from './suppliers';

/** The commands that become inputs. */
export const ACTIONS: readonly Command[] = [
  acknowledgeAlerts,
  ...MONITORS.flatMap(({ actions }) => actions ?? []),
];

/** Why main must not pass an action on, if any monitor knows a reason. */
export function refusalOf(action: Command, payload: unknown, main: MainState<Config>): string | undefined {
  return MONITORS.map((monitor: MonitorDefinition<Config>) => monitor.guard?.(action, payload, main)).find(
    Boolean,
  );
}

/** A pipeline's whole state, as plain JSON data. One made from it carries on exactly as the original would. */
export interface Checkpoint {
  readonly t: number;
  readonly epochOffsetMs: number;
  readonly config: Config;
  readonly links: Record<string, LinkPresence>;
  readonly heard: HeardSignals;
  /** Older checkpoints have none. */
  readonly tables?: readonly SavedTable[];
  readonly conditions: Record<string, ConditionChange['alert']>;
  readonly memory: Memory;
}

export function firstCheckpoint(config: Config, saved: Saved = { durable: {}, settings: {} }): Checkpoint {
  return {
    t: 0,
    epochOffsetMs: 0,
    config,
    links: {},
    heard: {},
    conditions: {},
    memory: { ...saved, state: {} },
  };
}

const COUNTS_PERIOD_MS = 1000;

/** Numbers that expire this close together are withdrawn together. It is within the allowance, so none goes while it is true. */
const LAPSE_TOGETHER_MS = 100;

/** The parts that are made again when the configuration changes. */
interface Stages {
  readonly config: Config;
  readonly intake: Intake;
  readonly selector: Selector;
  readonly alerter: Alerter;
  readonly resolvers: readonly Required<Monitor>['resolve'][];
  readonly steps: readonly (() => void)[];
  readonly actions: Map<string, (payload: unknown) => void>;
}

/** Decodes, ages, resolves and alerts. It has no clock and no side effects: time comes with its inputs. */
export class Pipeline {
  private readonly signals: SignalBoard;
  private readonly tables: TableBoard;
  private readonly memory: Memory;
  private readonly conditions: Checkpoint['conditions'];
  private readonly reports: Reports;
  private readonly outbox = new Outbox();
  private epochOffsetMs: number;
  private nextStepAt: number;
  private stages: Stages;

  constructor(from: Checkpoint) {
    const { t, epochOffsetMs, config, links, heard, tables, conditions, memory } = copyOf(from);
    this.signals = new SignalBoard(links, catalogueOf(config), heard);
    this.signals.now = t;
    this.tables = new TableBoard(() => this.now, tables);
    this.memory = memory;
    this.conditions = conditions;
    this.reports = recall(memory.state, 'surveys', {});
    this.epochOffsetMs = epochOffsetMs;
    this.nextStepAt = (Math.floor(t / STEP_MS) + 1) * STEP_MS;
    this.stages = this.assemble(config);
    this.announce();
  }

  get now(): number {
    return this.signals.now;
  }

  feed(input: Input): void {
    this.advance(input.t);
    switch (input.kind) {
      case 'traffic':
        this.stages.intake.receive(input);
        break;
      case 'link':
        this.changeLink(input);
        break;
      case 'action':
        this.resolve();
        this.stages.actions.get(input.name)?.(input.payload);
        break;
      case 'condition':
        this.conditions[input.id] = input.alert;
        if (input.alert) this.stages.alerter.add([conditionRule(input.id, input.alert)]);
        else this.stages.alerter.remove(input.id);
        break;
      case 'config':
        this.signals.catalogue = catalogueOf(input.config);
        this.stages = this.assemble(input.config);
        this.announce();
        break;
      case 'clock':
        this.epochOffsetMs = input.epochMs - input.t;
        break;
      case 'survey':
        this.reports[input.name] = { t: this.now, report: input.report };
        break;
    }
  }

  /** Lets time pass up to `t`. Time never runs backwards. */
  advance(t: number): void {
    for (; this.nextStepAt <= t; this.nextStepAt += STEP_MS) this.step();
    this.signals.now = Math.max(this.now, t);
  }

  /** Lets a whole number of steps pass without taking them. `catchUp` must do to the state what they would have. */
  leap(ms: number, catchUp: (memory: Memory) => void): void {
    catchUp(this.memory);
    this.signals.now += ms;
    this.nextStepAt += ms;
  }

  /** Every signal as it stands now, resolved ones included. */
  board(): Board {
    this.resolve();
    return this.signals;
  }

  /** The board as it was last resolved, which costs nothing after an update has been taken. */
  get lastBoard(): Board {
    return this.signals;
  }

  /** What has changed since the last call. The first call gives everything. */
  takeUpdate(): PipelineUpdate {
    this.resolve();
    const roles = this.stages.selector.takeStatus();
    if (roles) this.outbox.publish(rolesTopic, roles);
    return this.outbox.take(this.signals, this.tables);
  }

  /**
   * An update for a live screen, in which a number that is about to expire takes with it only what is made from it.
   * That is found by resolving once more without it, so no monitor has to declare what it reads.
   */
  takeLiveUpdate(): PipelineUpdate {
    const update = this.takeUpdate();
    const boards = [this.signals, this.tables];
    const lapses: Lapse[] = [];
    const restorers: (() => void)[] = [];
    for (;;) {
      const life = Math.min(...boards.map((board) => board.shortestLife()));
      const earlyByMs = MAX_VALIDITY_MS - DELIVERY_ALLOWANCE_MS - life;
      if (earlyByMs <= 0) break;
      restorers.push(...boards.map((board) => board.supposeSilence(life + LAPSE_TOGETHER_MS)));
      this.resolve();
      lapses.push({ earlyByMs, ...this.outbox.outdatedBy(this.signals, this.tables) });
    }
    for (const restore of restorers) restore();
    return { ...update, validForMs: MAX_VALIDITY_MS, lapses };
  }

  /** The readings of `takeUpdate` alone, for a reader that has no screen to update. */
  takeChanges(): Change[] {
    this.resolve();
    const changes: Change[] = [];
    this.signals.takeChanges((signal, reading) => changes.push([signal, reading]));
    return changes;
  }

  /** The events alone, for a reader that has no screen to update. */
  takeEvents(): RunEvent[] {
    return this.outbox.takeEvents();
  }

  /** Rules for a device that has yet to be heard may be missing. */
  alertRules(): AlertRule[] {
    return this.stages.alerter.list();
  }

  ages(): Record<string, number> {
    return this.signals.ages();
  }

  checkpoint(): Checkpoint {
    const { epochOffsetMs, conditions, memory, signals } = this;
    const { config } = this.stages;
    const state = copyOf({
      t: this.now,
      epochOffsetMs,
      links: signals.links,
      heard: signals.export(),
      tables: this.tables.export(),
      conditions,
      memory,
    });
    // A configuration is never changed in place, and may hold megabytes of DBC files.
    return { ...state, config };
  }

  private step(): void {
    const { selector, steps, alerter, intake } = this.stages;
    this.signals.now = this.nextStepAt;
    this.resolve();
    selector.step();
    for (const step of steps) step();
    alerter.step();
    if (this.now % COUNTS_PERIOD_MS === 0) this.outbox.publish(frameCountsTopic, copyOf(intake.counts));
  }

  private resolve(): void {
    this.signals.withdrawResolved();
    this.tables.withdrawResolved();
    for (const resolve of this.stages.resolvers) resolve(this.setResolved, this.tables.resolve);
  }

  private readonly setResolved = (signal: string, reading: Reading): void =>
    this.signals.resolve(signal, reading);

  private changeLink({ link, protocol, state }: LinkChange): void {
    const { links } = this.signals;
    if (state !== 'up') this.signals.loseLink(link);
    if (state !== 'up' && links[link]?.up) this.stages.intake.lose(link);
    if (state === 'removed') Reflect.deleteProperty(links, link);
    else links[link] = { protocol, up: state === 'up', heardAt: links[link]?.heardAt ?? null };
    this.signals.revision++;
    this.announce();
  }

  private announce(): void {
    const protocols = new Set(Object.values(this.signals.links).map(({ protocol }) => protocol));
    const { config, selector } = this.stages;
    this.outbox.publish(installationTopic, {
      config,
      protocols: [...protocols],
      equipment: selector.equipment(),
    });
  }

  private assemble(config: Config): Stages {
    const actions: Stages['actions'] = new Map();
    const selector = new Selector({
      board: this.signals,
      config: config.roles,
      suppliers: suppliersFor(config),
      describe: (signal) => catalogueOf(config).describe(signal),
      memory: recall(this.memory.state, 'roles', {}),
    });
    const context: MonitorContext<Config> = {
      config,
      board: this.signals,
      roles: selector,
      tables: this.tables,
      surveys: readSurveys(this.reports, () => this.now),
      epochMs: () => this.now + this.epochOffsetMs,
      state: (key, initial) => recall(this.memory.state, key, initial),
      durable: (key, schema, initial) => recallChecked(this.memory.durable, key, schema, initial),
      setting: (key, schema, initial) => recallChecked(this.memory.settings, key, schema, initial),
      on: (action, handle) =>
        void actions.set(action.name, (payload) => {
          // A replayed action comes from a file, so main has not checked it.
          const checked = action.payload.safeParse(payload);
          if (checked.success) handle(checked.data);
        }),
      addAlerts: (rules) => alerter.add(rules),
      removeAlert: (id) => alerter.remove(id),
      publish: (topic, value) => this.outbox.publish(topic, value),
      log: (event) => this.outbox.log({ t: this.now, ...event }),
    };
    const alerter: Alerter = new Alerter(context);
    alerter.add(
      Object.entries(this.conditions).flatMap(([id, alert]) => (alert ? conditionRule(id, alert) : [])),
    );
    alerter.publish();
    const monitors = MONITORS.map((definition) => definition.create(context));
    return {
      config,
      selector,
      intake: new Intake(config, this.signals, this.memory, this.tables),
      alerter,
      resolvers: monitors.flatMap((monitor) => monitor.resolve?.bind(monitor) ?? []),
      steps: monitors.flatMap((monitor) => monitor.step?.bind(monitor) ?? []),
      actions,
    };
  }
}

function conditionRule(id: string, alert: NonNullable<ConditionChange['alert']>): AlertRule {
  return { id, ...alert, when: () => true };
}
