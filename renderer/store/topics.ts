import { catalogueOf } from '#shared/config/catalogue';
import type { Config } from '#shared/config/schema';
import type { Topic } from '#shared/contract/topic';
import { installationTopic } from '#shared/ipc/status';
import type { Catalogue } from '#shared/signals/catalogue';
import { shownUnit, type Quantity, type Unit } from '#shared/signals/units';
import { useTelemetry } from './store';

export function useTopic<Value>(topic: Topic<Value>): Value {
  return useTelemetry(({ topics }) => (topics[topic.name] as Value | undefined) ?? topic.initial);
}

/** The configuration behind the numbers on screen. */
export function useConfig(): Config {
  return useTopic(installationTopic).config;
}

/** The catalogue behind the numbers on screen. */
export function useCatalogue(): Catalogue {
  return catalogueOf(useConfig());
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
