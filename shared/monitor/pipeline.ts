import type { Config } from '../config/schema';
import type { Command } from '../ipc/command';
import { frameCountsTopic, installationTopic } from '../ipc/status';
import { describeSignal } from '../signals/catalogue';
import type { Reading } from '../signals/reading';
import { acknowledgeAlerts, type AlertRule } from './alerts/alert';
import { Alerter } from './alerts/alerter';
import { SignalBoard, type Board, type HeardSignals, type LinkPresence } from './board';
import type { ConditionChange, Input, LinkChange } from './input';
import { Intake } from './intake';
import { copyOf, recall, recallChecked, type Memory, type Saved } from './memory';
import { STEP_MS, type Monitor, type MonitorContext, type RunEvent } from './monitor';
import { Outbox, type PipelineUpdate } from './outbox';
import { MONITORS } from './registry';

/** The commands that become inputs. */
export const ACTIONS: readonly Command[] = [
  acknowledgeAlerts,
  ...MONITORS.flatMap(({ actions }) => actions ?? []),
];

/** A pipeline's whole state, as plain JSON data. One made from it carries on exactly as the original would. */
export interface Checkpoint {
  readonly t: number;
  readonly epochOffsetMs: number;
  readonly config: Config;
  readonly links: Record<string, LinkPresence>;
  readonly heard: HeardSignals;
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

/** The parts that are made again when the configuration changes. */
interface Stages {
  readonly config: Config;
  readonly intake: Intake;
  readonly alerter: Alerter;
  readonly monitors: readonly Monitor[];
  readonly actions: Map<string, (payload: unknown) => void>;
}

/** Decodes, ages, resolves and alerts. It has no clock and no side effects: time comes with its inputs. */
export class Pipeline {
  private readonly signals: SignalBoard;
  private readonly memory: Memory;
  private readonly conditions: Checkpoint['conditions'];
  private readonly outbox = new Outbox();
  private epochOffsetMs: number;
  private nextStepAt: number;
  private stages: Stages;

  constructor(from: Checkpoint) {
    const { t, epochOffsetMs, config, links, heard, conditions, memory } = copyOf(from);
    this.signals = new SignalBoard(links, (signal) => describeSignal(signal)?.lifetimeMs, heard);
    this.signals.now = t;
    this.memory = memory;
    this.conditions = conditions;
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
        this.stages = this.assemble(input.config);
        this.announce();
        break;
      case 'clock':
        this.epochOffsetMs = input.epochMs - input.t;
        break;
    }
  }

  /** Lets time pass up to `t`. Time never runs backwards. */
  advance(t: number): void {
    for (; this.nextStepAt <= t; this.nextStepAt += STEP_MS) {
      this.signals.now = this.nextStepAt;
      this.resolve();
      for (const monitor of this.stages.monitors) monitor.step?.();
      this.stages.alerter.step();
      if (this.now % COUNTS_PERIOD_MS === 0)
        this.outbox.publish(frameCountsTopic, copyOf(this.stages.intake.counts));
    }
    this.signals.now = Math.max(this.now, t);
  }

  /** Every signal as it stands now, resolved ones included. */
  board(): Board {
    this.resolve();
    return this.signals;
  }

  /** What has changed since the last call. The first call gives everything. */
  takeUpdate(): PipelineUpdate {
    this.resolve();
    return this.outbox.take(this.signals);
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
    return copyOf({
      t: this.now,
      epochOffsetMs,
      config,
      links: signals.links,
      heard: signals.export(),
      conditions,
      memory,
    });
  }

  private resolve(): void {
    this.signals.withdrawResolved();
    for (const monitor of this.stages.monitors) monitor.resolve?.(this.setResolved);
  }

  private readonly setResolved = (signal: string, reading: Reading): void =>
    this.signals.resolve(signal, reading);

  private changeLink({ link, protocol, state }: LinkChange): void {
    const { links } = this.signals;
    if (state !== 'up') this.signals.loseLink(link);
    if (state === 'removed') Reflect.deleteProperty(links, link);
    else links[link] = { protocol, up: state === 'up', heardAt: links[link]?.heardAt ?? null };
    this.announce();
  }

  private announce(): void {
    const protocols = new Set(Object.values(this.signals.links).map(({ protocol }) => protocol));
    this.outbox.publish(installationTopic, { config: this.stages.config, protocols: [...protocols] });
  }

  private assemble(config: Config): Stages {
    const actions: Stages['actions'] = new Map();
    const context: MonitorContext = {
      config,
      board: this.signals,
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
      publish: (topic, value) => this.outbox.publish(topic, value),
      log: (event) => this.outbox.log({ t: this.now, ...event }),
    };
    const alerter: Alerter = new Alerter(context);
    alerter.add(
      Object.entries(this.conditions).flatMap(([id, alert]) => (alert ? conditionRule(id, alert) : [])),
    );
    alerter.publish();
    const monitors = MONITORS.map((definition) => definition.create(context));
    return { config, intake: new Intake(config, this.signals, this.memory), alerter, monitors, actions };
  }
}

function conditionRule(id: string, alert: NonNullable<ConditionChange['alert']>): AlertRule {
  return { id, ...alert, when: () => true };
}
