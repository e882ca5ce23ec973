import type { Feed } from './feed';

const SIGNS_OF_ACTIVITY = {
  'flight.airborne': 'the aircraft is in flight',
  'flight.mayBeAirborne': 'the aircraft is in flight',
  'engine1.running': 'engine 1 is running',
  'engine2.running': 'engine 2 is running',
};

/** Why it is not safe to assume that all is parked and stopped. With no word from the worker, it never is. */
export function activityOf(feed: Feed): string | undefined {
  const active = Object.entries(SIGNS_OF_ACTIVITY).find(([signal]) => feed.readings.get(signal)?.value === 1);
  return active?.[1] ?? (feed.validForMs() > 0 ? undefined : 'the state of the aircraft is not known');
}
