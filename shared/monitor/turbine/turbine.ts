import { defineTopic } from '../../contract/topic';
import type { EngineId, EngineSpec } from './options';

export interface Turbine extends EngineId {
  /** As in `jetcat1.rpm`. */
  readonly number: number;
  readonly spec: EngineSpec;
}

/** The engines behind the numbers on screen, live or replayed. */
export const turbinesTopic = defineTopic<readonly Turbine[]>('turbines', []);

export interface History {
  /** As last reported. */
  lit: boolean;
  inStart: boolean;
  /** When it last went out, until the ECU has said why. */
  wentOutAt: number | null;
  /** Nothing that was seen as it went out looks like a stop that somebody wanted. */
  unasked?: boolean;
  /** In Run: the speed asked for, and the highest that it has reached of that. */
  askedRpm?: number;
  reachedRpm?: number;
  /** It was falling away from that speed when it was last seen in Run. */
  runningDown?: boolean;
  /** Its rpm is impossible, or reads nothing with the exhaust still hot. */
  rpmFailed?: boolean;
  /** When that was last so, and for how long in all in that spell. */
  rpmFailedAt?: number;
  rpmFailedMs?: number;
  lastRpm?: { readonly value: number; readonly since: number };
  /** Its exhaust has been at a running heat since the last start. */
  wasBurning?: boolean;
  /** Its exhaust or its speed has shown that it burns. */
  hasBurnt?: boolean;
  /** Why the ECU shut it down by itself, with no code if it did not say. It stands until the next start. */
  fault: { readonly code: number | null; readonly inStart: boolean } | null;
  /** It has been given another address, and is no longer looked for at this one. */
  readdressed?: boolean;
  /** When it began to be heard, for as long as it is. */
  appearedAt?: number;
}
