import { ALERT_LEVELS, type Alert, type AlertLevel } from '#shared/monitor/alert';
import { phrasesFor, urgencyOf } from './phrases';

/** Something to be heard. */
export interface Call {
  /** The same for as long as its alert stands. */
  readonly key: string;
  /** Gives the tone, which sounds where there are no phrases or they cannot be played. */
  readonly level: AlertLevel;
  readonly phrases: readonly string[];
  /** The gravest is 0. */
  readonly rank: number;
  readonly repeats: boolean;
}

export interface Manner {
  readonly speaks: boolean;
  readonly repeats: boolean;
}

/** The calls for the alerts that have not been acknowledged. */
export function callsFor(alerts: readonly Alert[], { speaks, repeats }: Manner): Call[] {
  return alerts
    .filter(({ acknowledged, level }) => !acknowledged && level !== 'advisory')
    .map((alert) => {
      const { id, level, raisedAt } = alert;
      const phrases = phrasesFor(alert);
      return {
        key: `${id} ${level} ${raisedAt}`,
        level,
        phrases: speaks ? phrases : [],
        rank: ALERT_LEVELS.indexOf(level) + urgencyOf(phrases),
        repeats: repeats && level === 'warning',
      };
    });
}

/** A height is called once. It gives way to every alert, and has no tone to fall back on. */
export function calloutCall({ text, at }: { readonly text: string; readonly at: number }): Call {
  const level = 'advisory';
  return { key: `${text} ${at}`, level, phrases: [text], rank: ALERT_LEVELS.indexOf(level), repeats: false };
}
