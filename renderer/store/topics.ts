import type { Config } from '#shared/config/schema';
import { installationTopic } from '#shared/ipc/status';
import type { Topic } from '#shared/ipc/topic';
import { shownUnit, type Quantity, type Unit } from '#shared/signals/units';
import { useTelemetry } from './store';

export function useTopic<Value>(topic: Topic<Value>): Value {
  return useTelemetry(({ topics }) => (topics[topic.name] as Value | undefined) ?? topic.initial);
}

/** The configuration behind the numbers on screen. */
export function useConfig(): Config {
  return useTopic(installationTopic).config;
}

export function useUnit(quantity: Quantity): Unit {
  return shownUnit(quantity, useConfig().units);
}

/** A number that came in a topic may be shown only while this is true. */
export function useFeedValid(): boolean {
  return useTelemetry(({ valid }) => valid);
}

export function useViewOnly(): boolean {
  return useTelemetry(({ client }) => client?.viewOnly ?? true);
}
