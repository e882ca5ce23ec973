import { catalogueOf } from '#shared/config/catalogue';
import { MOST_MQTT_SIGNALS } from '#shared/config/mqtt';
import { topicIn } from '#shared/contract/topic';
import { alertsTopic } from '#shared/monitor/alert';
import { findProtocol } from '#shared/protocols/registry/index';
import type { Catalogue } from '#shared/signals/catalogue';
import type { Status } from '#shared/signals/reading';
import type { ServiceContext } from '../../core/service';

export interface Message {
  readonly name: string;
  readonly body: {
    /** Seconds since 1970. */
    readonly t: number;
    readonly value: number | null;
    readonly unit: string;
    readonly status: Status;
    readonly alerts?: readonly object[];
  };
}

/** A device that only fills roles is shown through the resolved signals. */
function isShown(signal: string, catalogue: Catalogue): boolean {
  const protocol = findProtocol(catalogue.ownerOf(signal));
  return !protocol?.roles || protocol.equipment !== undefined;
}

/** Follows the live run, whatever the screen shows, and says what is true of it now. */
export class Messages {
  /** How many chosen signals the last round had no room for. */
  leftOut = 0;
  private readonly heard = new Set<string>();
  private alerts = alertsTopic.initial;
  private validUntil = 0;

  constructor(private readonly context: ServiceContext) {
    context.onUpdate(({ readings, topics, validForMs }) => {
      for (const signal in readings) if (readings[signal]?.status !== 'unavailable') this.heard.add(signal);
      this.alerts = topicIn(topics, alertsTopic) ?? this.alerts;
      this.validUntil = context.now() + validForMs;
    });
  }

  round(): Message[] {
    const config = this.context.config();
    const catalogue = catalogueOf(config);
    const t = Date.now() / 1000;
    const chosen = this.chosen(config.mqtt.signals, catalogue);
    this.leftOut = chosen.splice(MOST_MQTT_SIGNALS).length;
    const signals = chosen.map((name) => {
      const { value, status } = this.context.reading(name);
      return { name, body: { t, value, unit: catalogue.heldUnit(name), status } };
    });
    return config.mqtt.alerts ? [...signals, { name: 'alerts', body: this.alertsAt(t) }] : signals;
  }

  private chosen(wanted: readonly string[], catalogue: Catalogue): string[] {
    const heard = [...this.heard];
    if (wanted.length === 0) return heard.filter((signal) => isShown(signal, catalogue));
    const matches = wanted.flatMap((name) => {
      const below = heard.filter((signal) => signal.startsWith(`${name}.`));
      // A name that matches nothing goes out as unavailable, so that a slip can be seen.
      return below.length === 0 || this.heard.has(name) ? [name, ...below] : below;
    });
    return [...new Set(matches)].filter((name) => name !== 'status' && name !== 'alerts');
  }

  /** While the worker is silent nothing is watched, and a count of none would claim that all is well. */
  private alertsAt(t: number): Message['body'] {
    if (this.context.now() >= this.validUntil) return { t, value: null, unit: '', status: 'stale' };
    const alerts = this.alerts.map(({ id, text, level, acknowledged, noData }) => ({
      id,
      text,
      level,
      acknowledged,
      status: noData ? 'stale' : 'ok',
    }));
    return { t, value: alerts.length, unit: '', status: 'ok', alerts };
  }
}
