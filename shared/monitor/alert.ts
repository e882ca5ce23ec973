import { z } from 'zod';
import { defineCommand } from '../contract/command';
import { defineTopic } from '../contract/topic';
import type { Board } from './board';

export const ALERT_LEVELS = ['warning', 'caution', 'advisory'] as const;
export type AlertLevel = (typeof ALERT_LEVELS)[number];

/** The signals alone, which a page and a report have too. */
export type Readings = Pick<Board, 'get'>;

/** `undefined` means that the data to tell is missing. `active` lets a condition add hysteresis. */
export type Condition<Seen = Board> = (board: Seen, active: boolean) => boolean | undefined;

export interface AlertRule {
  readonly id: string;
  /** Names the thing and the trouble: `OIL PRESS LOW`. */
  readonly text: string;
  /** Follows the text, and may change while the alert is up without raising it again: `2 O'CLOCK`. */
  readonly detail?: () => string;
  readonly level: AlertLevel;
  readonly when: Condition;
  /** The phases in which the rule applies. Always, by default. */
  readonly during?: Condition;
  /** How long the condition must hold in all, for at least a quarter of the time, before the alert shows. */
  readonly delayMs?: number;
  /** How long it must be false before the alert goes. A condition that has wobbled needs longer. */
  readonly clearMs?: number | (() => number);
  /** The ids of causes that explain this alert. It stays away while one that is at least as grave holds. */
  readonly suppressedBy?: readonly string[];
}

export interface Alert {
  readonly id: string;
  readonly text: string;
  readonly level: AlertLevel;
  /** On the data clock. */
  readonly raisedAt: number;
  readonly raisedEpochMs: number;
  acknowledged: boolean;
  /** The data behind it has gone, so it can be neither confirmed nor cleared. */
  noData: boolean;
}

export interface PastAlert extends Alert {
  readonly clearedAt: number;
}

/** Highest level first, then newest. */
export const alertsTopic = defineTopic<readonly Alert[]>('alerts', []);

/** The latest to clear first. */
export const alertHistoryTopic = defineTopic<readonly PastAlert[]>('alertHistory', []);

/** It names the alerts that the pilot saw, so that one raised in the same instant is not silenced unseen. */
export const acknowledgeAlerts = defineCommand(
  'alerts.acknowledge',
  'operate',
  z.strictObject({ ids: z.array(z.string()).max(1000) }),
);
