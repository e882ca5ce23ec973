import {
  acknowledgeAlerts,
  ALERT_LEVELS,
  alertHistoryTopic,
  alertsTopic,
  type Alert,
  type AlertRule,
  type PastAlert,
} from '../alert';
import type { MonitorContext } from '../monitor';
import type { AlertSections } from './options';
import {
  hasEnded,
  hasLasted,
  isForgotten,
  observe,
  persistence,
  restartCount,
  type Persistence,
} from './persistence';

const HISTORY_LENGTH = 100;

/** Follows a rule from the moment its condition first holds until its alert has gone and it is forgotten. */
interface Watch extends Persistence {
  readonly id: string;
  alert: Alert | null;
}

/** A watch as the checkpoints of older recordings hold it. */
interface UnbrokenWatch extends Pick<Watch, 'id' | 'alert'> {
  readonly trueSince: number;
}

/** A rule in one fixed shape, with its watch, since every rule is looked at on every step. */
interface Entry extends Pick<AlertRule, 'when' | 'during'> {
  readonly rule: AlertRule;
  watch: Watch | undefined;
}

const rank = ({ level }: Pick<Alert, 'level'>): number => ALERT_LEVELS.indexOf(level);

const textOf = ({ text, detail }: AlertRule): string => `${text} ${detail?.() ?? ''}`.trimEnd();

/** Turns rules into alerts: persistence, hysteresis in time, suppression, acknowledgement and history. */
export class Alerter {
  private readonly rules = new Map<string, Entry>();
  private readonly watches = new Map<string, Watch>();
  private readonly memory: { watches: (Watch | UnbrokenWatch)[]; history: PastAlert[] };
  /** The last step left nothing to watch, and said so. */
  private isQuiet = false;
  private publishedHistory: PastAlert[] | undefined;

  constructor(private readonly context: MonitorContext<AlertSections>) {
    this.memory = context.state('alerts', { watches: [], history: [] });
    for (const watch of this.memory.watches) {
      const { id, alert } = watch;
      this.watches.set(
        id,
        'trueSince' in watch ? { id, alert, ...persistence(context.board.now - watch.trueSince) } : watch,
      );
    }
    context.on(acknowledgeAlerts, ({ ids }) => {
      for (const alert of this.active()) alert.acknowledged ||= ids.includes(alert.id);
      this.publish();
    });
  }

  add(rules: readonly AlertRule[]): void {
    const { overrides } = this.context.config.alerts;
    for (const rule of rules) {
      const level = overrides.find(({ text }) => text.toUpperCase() === rule.text.toUpperCase())?.level;
      const { id, when, during } = rule;
      const showing = this.watches.get(id);
      if (level === 'off') this.rules.delete(id);
      else this.rules.set(id, { rule: level ? { ...rule, level } : rule, when, during, watch: showing });
      if (showing?.alert && level && level !== 'off') showing.alert = { ...showing.alert, level };
    }
  }

  list(): AlertRule[] {
    return [...this.rules.values()].map(({ rule }) => rule);
  }

  remove(id: string): void {
    this.rules.delete(id);
  }

  step(): void {
    for (const watch of this.watches.values()) if (!this.rules.has(watch.id)) this.drop(watch);

    for (const entry of this.rules.values()) this.judge(entry);
    if (this.isQuiet && this.watches.size === 0) return;
    this.isQuiet = this.watches.size === 0;
    for (const watch of this.watches.values()) {
      const rule = this.rules.get(watch.id)?.rule;
      if (rule) this.decide(rule, watch);
    }

    this.memory.watches = [...this.watches.values()];
    this.publish();
  }

  publish(): void {
    this.context.publish(
      alertsTopic,
      this.active().sort((a, b) => rank(a) - rank(b) || b.raisedAt - a.raisedAt),
    );
    if (this.publishedHistory === this.memory.history) return;
    this.publishedHistory = this.memory.history;
    this.context.publish(alertHistoryTopic, this.memory.history);
  }

  /** Adds this step's answer to the rule's watch, and clears an alert whose trouble is over. */
  private judge(entry: Entry): void {
    const { board } = this.context;
    const active = Boolean(entry.watch?.alert);
    const applies = entry.during ? entry.during(board, active) : true;
    const holds = applies === false || (applies === undefined && !active) ? false : entry.when(board, active);
    if (entry.watch || holds) this.follow(entry, applies, holds);
  }

  private follow(entry: Entry, applies: boolean | undefined, holds: boolean | undefined): void {
    const { rule } = entry;
    const { id, delayMs = 0, clearMs = 0 } = rule;
    if (!entry.watch) this.watches.set(id, (entry.watch = { id, alert: null, ...persistence() }));
    const { watch } = entry;

    observe(watch, holds);
    // A rule with no delay reports a state, which does not wobble. Nor does a phase that is over.
    if (delayMs === 0 || applies === false) watch.longestLullMs = 0;
    if (watch.alert) {
      if (holds && rule.detail) watch.alert = { ...watch.alert, text: textOf(rule) };
      watch.alert.noData = holds === undefined;
      if (hasEnded(watch, typeof clearMs === 'number' ? clearMs : clearMs())) this.clear(watch);
    } else if (applies === false || isForgotten(watch, delayMs)) this.drop(watch);
  }

  private decide(rule: AlertRule, watch: Watch): void {
    if (!watch.alert && watch.sinceHeldMs > 0) return;
    const causes = this.causesOf(rule);
    if (causes.some(({ alert }) => alert)) {
      // A cause explains its consequences, but never takes down a warning that the pilot already has.
      if (watch.alert?.level !== 'warning') this.clear(watch);
    } else if (!watch.alert && hasLasted(watch, rule.delayMs ?? 0)) {
      // A cause that is not yet shown only makes it wait, so that one which flickers cannot hide it for good.
      if (!causes.some(({ sinceHeldMs }) => sinceHeldMs === 0)) this.raise(rule, watch);
    }
  }

  /** The watches on those of a rule's causes that are at least as grave as it is. */
  private causesOf(rule: AlertRule): Watch[] {
    const causes: Watch[] = [];
    for (const id of rule.suppressedBy ?? []) {
      const cause = this.rules.get(id);
      if (cause?.watch && rank(cause.rule) <= rank(rule)) causes.push(cause.watch);
    }
    return causes;
  }

  private raise(rule: AlertRule, watch: Watch): void {
    const { id, level } = rule;
    const text = textOf(rule);
    const raisedAt = this.context.board.now;
    const raisedEpochMs = this.context.epochMs();
    watch.alert = { id, text, level, raisedAt, raisedEpochMs, acknowledged: false, noData: false };
    this.context.log({ kind: 'alert', text, level, data: { id } });
  }

  private drop(watch: Watch): void {
    this.watches.delete(watch.id);
    const entry = this.rules.get(watch.id);
    if (entry) entry.watch = undefined;
    this.clear(watch);
  }

  private clear(watch: Watch): void {
    const { id, alert } = watch;
    restartCount(watch);
    watch.alert = null;
    if (!alert) return;
    const past = { ...alert, clearedAt: this.context.board.now };
    this.memory.history = [past, ...this.memory.history].slice(0, HISTORY_LENGTH);
    this.context.log({ kind: 'cleared', text: alert.text, level: alert.level, data: { id } });
  }

  private active(): Alert[] {
    const alerts: Alert[] = [];
    for (const { alert } of this.watches.values()) if (alert) alerts.push(alert);
    return alerts;
  }
}
