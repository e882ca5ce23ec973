import type { AlertLevel, AlertRule, Condition, Readings } from '../alert';
import { above, allOf, below } from './conditions';

export type Side = 'above' | 'below';

/** The sign of a value's distance from a limit, when it is beyond it. */
export const DIRECTION: Readonly<Record<Side, 1 | -1>> = { above: 1, below: -1 };

/**
 * One limit on one signal. Gauges, alerts, trends and reports all read it. Its conditions see signals
 * alone, so they give the same answer in the worker, on a page and in a report.
 */
export interface Limit<Signal extends string = string> {
  /** Tells it from its owner's other limits. It is usually its key in the configuration. */
  readonly name: string;
  /** Whose it is, in words, such as `Engine 1`. */
  readonly owner: string;
  readonly signal: Signal;
  readonly side: Side;
  readonly level: AlertLevel;
  /** As the handbook gives it, in the held unit. */
  readonly value: number;
  /** How far past it a value may go before its gauge changes colour or its alert comes. */
  readonly margin?: number;
  /** What it is called, or when it applies. */
  readonly words?: string;
  /** The phase in which it applies. Always, by default. */
  readonly during?: Condition<Readings>;
  /** What else must hold within that phase, such as warm oil. */
  readonly only?: Condition<Readings>;
  /** Every normal shutdown passes it, for up to this long before its phase ends. */
  readonly runDownMs?: number;
}

/** Leaves out the limits that the configuration does not set. */
export function thoseSet<Signal extends string>(
  owner: string,
  rows: readonly (Omit<Limit<Signal>, 'owner' | 'value'> & { readonly value: number | undefined })[],
): Limit<Signal>[] {
  return rows.flatMap(({ value, ...row }) => (value === undefined ? [] : { ...row, owner, value }));
}

/** The value with its margin. */
export function tripOf({ value, side, margin = 0 }: Limit): number {
  return value + DIRECTION[side] * margin;
}

/** Whether it is known to apply now. */
export function applies({ during, only }: Limit, readings: Readings): boolean {
  return [during, only].every((condition) => !condition || condition(readings, false) === true);
}

/** Holds while the signal is beyond the limit, whatever the phase. */
export function passed(limit: Limit, hysteresis = 0): Condition<Readings> {
  const beyond = { above, below }[limit.side](limit.signal, tripOf(limit), hysteresis);
  return limit.only ? allOf(beyond, limit.only) : beyond;
}

/** The part of an alert that its limit settles. The words and the timing are the alert's own. */
export function watching(limit: Limit, hysteresis = 0): Pick<AlertRule, 'level' | 'when' | 'during'> {
  return { level: limit.level, when: passed(limit, hysteresis), during: limit.during };
}

/** Makes an alert of the limit with this name, if that is set. */
export function alertOn<Rule>(limits: readonly Limit[], name: string, rule: (limit: Limit) => Rule): Rule[] {
  return limits.filter((limit) => limit.name === name).map(rule);
}
