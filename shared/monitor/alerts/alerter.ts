import type { MonitorContext } from '../monitor';
import {
  acknowledgeAlerts,
  ALERT_LEVELS,
  alertHistoryTopic,
  alertsTopic,
  type Alert,
  type AlertRule,
  type PastAlert,
} from './alert';

const HISTORY_LENGTH = 100;

/** Follows a rule from the moment its condition first holds until its alert has gone. */
interface Watch {
  readonly id: string;
  readonly trueSince: number;
  falseSince: number | null;
  alert: Alert | null;
}

/** Turns rules into alerts: delays, hysteresis in time, suppression, acknowledgement and history. */
export class Alerter {
  private readonly rules = new Map<string, AlertRule>();
  private readonly watches = new Map<string, Watch>();
  private readonly memory: { watches: Watch[]; history: PastAlert[] };
  private publishedHistory: PastAlert[] | undefined;

  constructor(private readonly context: MonitorContext) {
    this.memory = context.state('alerts', { watches: [], history: [] });
    for (const watch of this.memory.watches) this.watches.set(watch.id, watch);
    context.on(acknowledgeAlerts, ({ ids }) => {
      for (const alert of this.active()) alert.acknowledged ||= ids.includes(alert.id);
      this.publish();
    });
  }

  add(rules: readonly AlertRule[]): void {
    const { overrides } = this.context.config.alerts;
    for (const rule of rules) {
      const level = overrides.find(({ text }) => text.toUpperCase() === rule.text.toUpperCase())?.level;
      if (level === 'off') this.rules.delete(rule.id);
      else this.rules.set(rule.id, level ? { ...rule, level } : rule);
      const showing = this.watches.get(rule.id);
      if (showing?.alert && level && level !== 'off') showing.alert = { ...showing.alert, level };
    }
  }

  list(): AlertRule[] {
    return [...this.rules.values()];
  }

  remove(id: string): void {
    this.rules.delete(id);
  }

  step(): void {
    for (const watch of this.watches.values()) if (!this.rules.has(watch.id)) this.drop(watch);

    const holding = new Map<string, AlertRule>();
    for (const rule of this.rules.values()) if (this.judge(rule)) holding.set(rule.id, rule);

    const isCause = (id: string): boolean => holding.has(id) || Boolean(this.watches.get(id)?.alert);
    for (const watch of this.watches.values()) {
      const rule = this.rules.get(watch.id);
      if (!rule) continue;
      // A cause explains its consequences, but never takes down a warning that the pilot already has.
      if (rule.suppressedBy?.some(isCause) && watch.alert?.level !== 'warning') this.drop(watch);
      else if (!watch.alert && this.context.board.now - watch.trueSince >= (rule.delayMs ?? 0))
        this.raise(rule, watch);
    }

    this.memory.watches = [...this.watches.values()];
    this.publish();
  }

  publish(): void {
    const rank = (alert: Alert): number => ALERT_LEVELS.indexOf(alert.level);
    this.context.publish(
      alertsTopic,
      this.active().sort((a, b) => rank(a) - rank(b) || b.raisedAt - a.raisedAt),
    );
    if (this.publishedHistory === this.memory.history) return;
    this.publishedHistory = this.memory.history;
    this.context.publish(alertHistoryTopic, this.memory.history);
  }

  /** Updates the rule's watch, and tells whether its condition holds. */
  private judge(rule: AlertRule): boolean {
    const { board } = this.context;
    const watch = this.watches.get(rule.id);
    const active = Boolean(watch?.alert);
    const applies = rule.during ? rule.during(board, active) : true;
    const holds = applies === false || (applies === undefined && !active) ? false : rule.when(board, active);

    if (!watch) {
      if (holds)
        this.watches.set(rule.id, { id: rule.id, trueSince: board.now, falseSince: null, alert: null });
    } else if (!watch.alert) {
      if (!holds) this.drop(watch);
    } else {
      watch.alert.noData = holds === undefined;
      watch.falseSince = holds === false ? (watch.falseSince ?? board.now) : null;
      if (watch.falseSince !== null && board.now - watch.falseSince >= (rule.clearMs ?? 0)) this.drop(watch);
    }
    return holds === true;
  }

  private raise({ id, text, level }: AlertRule, watch: Watch): void {
    const raisedAt = this.context.board.now;
    const raisedEpochMs = this.context.epochMs();
    watch.alert = { id, text, level, raisedAt, raisedEpochMs, acknowledged: false, noData: false };
    this.context.log({ kind: 'alert', text, level, data: { id } });
  }

  private drop({ id, alert }: Watch): void {
    this.watches.delete(id);
    if (!alert) return;
    const past = { ...alert, clearedAt: this.context.board.now };
    this.memory.history = [past, ...this.memory.history].slice(0, HISTORY_LENGTH);
    this.context.log({ kind: 'cleared', text: alert.text, level: alert.level, data: { id } });
  }

  private active(): Alert[] {
    return [...this.watches.values()].flatMap(({ alert }) => alert ?? []);
  }
}
