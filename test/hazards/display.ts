import { completeConfig } from '#shared/config/schema';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { fuelTopic } from '#shared/monitor/fuel/messages';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { configOf, linksOf } from './installations';

const TAKE_OFF_DAY = Date.UTC(2025, 5, 21, 9);

/** One run of the real pipeline, and what a pilot can see of it. Times are the flight's, and the run's own start at 0. */
export class Display {
  /** The alerts that are up, by id. */
  readonly alerts = new Map();
  private readonly pipeline;
  private readonly topics = {};

  constructor(
    fit,
    readonly startedAt,
    private readonly tell,
    saved = undefined,
  ) {
    this.pipeline = new Pipeline(firstCheckpoint(completeConfig(configOf(fit)), saved));
    this.pipeline.feed({ kind: 'clock', t: 0, epochMs: TAKE_OFF_DAY + startedAt });
    for (const link of linksOf(fit)) this.setLink(link, 'up', startedAt);
  }

  setLink(link, state, t) {
    this.pipeline.feed({ kind: 'link', t: t - this.startedAt, link, protocol: link.split('=')[0], state });
  }

  receive(link, payload, t) {
    this.pipeline.feed({ kind: 'traffic', t: t - this.startedAt, link, direction: 'rx', payload });
  }

  act({ name }, payload) {
    this.pipeline.feed({ kind: 'action', t: this.pipeline.now, name, payload });
  }

  advance(t) {
    this.pipeline.advance(t - this.startedAt);
    for (const { kind, text, level, data } of this.pipeline.takeEvents()) {
      if (kind === 'alert') this.alerts.set(data.id, { text, level });
      if (kind === 'cleared') this.alerts.delete(data.id);
      this.tell(t, kind === 'alert' ? `display: ${text} (${level})` : `display: ${kind}: ${text}`);
    }
  }

  /** All that a new run would find. */
  saved() {
    const { durable, settings } = this.pipeline.checkpoint().memory;
    return { durable, settings };
  }

  /** A gauge that is not drawn at all says nothing, so it does not count. */
  isCrossedOut(signal) {
    if (this.pipeline.board().get(signal).value !== null) return false;
    Object.assign(this.topics, this.pipeline.takeUpdate().topics);
    const [device, gauge] = signal.split('.');
    if (device === 'fuel') return this.topics[fuelTopic.name].tanks.some((tank) => tank.signal === signal);
    if (device.startsWith('jetcat')) return true;
    const { engines } = this.topics[powerplantTopic.name] ?? powerplantTopic.initial;
    return engines.some(({ engine, shown }) => `engine${engine}` === device && shown.includes(gauge));
  }
}
