import { topicIn, type Topic } from '#shared/contract/topic';
import { useTelemetry } from '../../store/store';

export function topicNow<Value>(topic: Topic<Value>): Value {
  return topicIn(useTelemetry.getState().topics, topic) ?? topic.initial;
}

/** Calls back when a topic changes, until the returned function is called. */
export function watchTopic({ name }: Topic<unknown>, changed: () => void): () => void {
  return useTelemetry.subscribe(({ topics }, before) => topics[name] === before.topics[name] || changed());
}

export function allOf(...stops: readonly (() => void)[]): () => void {
  return () => stops.forEach((stop) => stop());
}

/** Tells the maps in view that something has arrived. */
export class Arrivals {
  private readonly watchers = new Set<() => void>();

  watch(arrived: () => void): () => void {
    const watcher = (): void => arrived();
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  announce(): void {
    for (const watcher of this.watchers) watcher();
  }
}
