import { defineTopic } from '../../contract/topic';
import type { Table } from '../../signals/table';
import type { TargetDetails } from '../../signals/traffic';

/** Another aircraft as we see it now. Metres, seconds and degrees from true north; null is not known. */
export interface Target extends TargetDetails {
  /** Over the ground. Null while we have no position to measure from, or for an alarm that gives none. */
  readonly range: number | null;
  /** From us. Null for a target that is known only by its range. */
  readonly bearing: number | null;
  /** The same, from our track and to the right. An alarm can give it while we know no track. */
  readonly fromTrack: number | null;
  /** Above us is positive. */
  readonly relativeHeight: number | null;
  /** Climbing or descending at 500 ft/min or more. */
  readonly trend: 'climbing' | 'level' | 'descending' | null;
  /** Null unless the target has a bearing and we have a position, or it reports its own. */
  readonly latitude: number | null;
  readonly longitude: number | null;
}

/**
 * The targets of all receivers, by identity: alarms first, then the nearest. It is the whole truth only while
 * `traffic.count` is `ok`. That is `unavailable` with no receiver fitted, and has no number once all are lost.
 */
export const TRAFFIC: Table<Target> = { name: 'traffic', maxRows: 100 };

/** What the `TRAFFIC` or `OBSTACLE` alert is about. Null is not known. */
export interface Threat extends Pick<Target, 'range' | 'relativeHeight'> {
  readonly kind: 'traffic' | 'obstacle';
  /** From 1 to 12, where 12 is over the nose. */
  readonly clock: number | null;
  readonly height: 'high' | 'low' | 'level' | null;
}

export const threatTopic = defineTopic<Threat | null>('traffic.threat', null);
