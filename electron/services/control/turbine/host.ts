import type { TurbineConfig, EngineSpec } from '#shared/monitor/turbine/options';
import type { Reading } from '#shared/signals/reading';

/** The rate of keep-alives, of repeated stops and of steps in a ramp: 5 Hz. */
export const BEAT_MS = 200;

/** A held button counts as let go when its repeats pause for this long. */
export const HOLD_LAPSES_MS = 500;

/** All that the control of one engine knows of the world outside. */
export interface EngineHost {
  now(): number;
  /** False means that nothing went out, and nothing will later. */
  send(bytes: Uint8Array): boolean;
  linkUp(): boolean;
  config(): TurbineConfig;
  spec(): EngineSpec;
  reading(signal: string): Reading;
  /** Whether a sensor behind this channel has no number. */
  isChannelLost(name: string): boolean;
  /** In m/s. */
  flyingSpeed(): number;
  /** Puts an event in the recording. */
  log(text: string, kind?: 'mark' | 'profileStep'): void;
  /** Tells the operator of something that the controller did by itself, and logs it. */
  notify(text: string): void;
}
