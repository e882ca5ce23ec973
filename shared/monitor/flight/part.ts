import type { SetSignal } from './signals';

/** One subject of the flight monitor. It is a `Monitor` that can set only flight signals. */
export interface FlightPart {
  resolve?(set: SetSignal): void;
  step?(): void;
}
