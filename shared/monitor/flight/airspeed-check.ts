import { toRadians, wrap180 } from '../../signals/angles';
import { KNOT } from '../../signals/units';
import { STEP_MS, type MonitorContext } from '../monitor';
import { airborne } from './alerts';
import { densityRatio, standardTemperatureAt } from './atmosphere';
import { asFallback } from './fallback';
import type { FlightSections } from './options';
import type { FlightPart } from './part';
import { TRUE_NORTH } from './signals';
import type { OtherSigns } from './signs';

/** Outlasts a stall, a gust, and the lag of GPS in a steep turn. */
const SUSPECT_MS = 15_000;
const CLEAR_MS = 10_000;
const TOLERANCE = 25 * KNOT;
/** A compass that is some degrees out looks like a wind that grows with speed. */
const TOLERANCE_SHARE = 0.2;
/** With no wind known, a difference up to this may be wind. */
const STRONGEST_WIND = 60 * KNOT;
const WIND_SMOOTHING = STEP_MS / 90_000;
/** How much the wind may have changed since it was learnt: 10 kt in 1,000 ft, and 1 kt a minute. */
const SHEAR_PER_METRE = (10 * KNOT) / 300;
const DRIFT_PER_MS = KNOT / 60_000;
/** A wind learnt without both heading and track is only a headwind, and holds within this turn. */
const STRAIGHT_DEGREES = 20;

interface Wind {
  north: number;
  east: number;
  height: number;
  at: number;
  /** The direction of flight, if the wind holds for that one alone. */
  readonly onlyAlong: number | null;
}

interface State {
  wind: Wind | null;
  /** From 0, where the airspeed is trusted again, to 1, where it becomes suspect. */
  doubt: number;
  suspect: boolean;
}

/** Checks airspeed against ground speed. The wind is learnt here, since the bus's rests on the same pitot. */
export function airspeedCheck(context: MonitorContext<FlightSections>, signs: OtherSigns): FlightPart {
  const { board } = context;
  const state = context.state<State>('flight.airspeedCheck', { wind: null, doubt: 0, suspect: false });
  const flyingSpeed = context.config.flight.airborneKt * KNOT;
  const value = (name: string): number | null => board.get(`flight.${name}`).value;

  function directions(): { heading: number; track: number; whole: boolean } | undefined {
    const heading = value('heading');
    const sent = board.get('flight.track');
    const track = sent.value !== null && sent.text === TRUE_NORTH && heading !== null ? null : sent.value;
    if (heading !== null && track !== null) return { heading, track, whole: true };
    const either = heading ?? track;
    return either === null ? undefined : { heading: either, track: either, whole: false };
  }

  /** Learns the wind from an airspeed that fits, and tells whether it does. */
  function fitsTheWind(ias: number, groundSpeed: number): boolean {
    const height = value('pressureAltitude') ?? value('altitude') ?? value('gpsHeight') ?? 0;
    const tas = ias / Math.sqrt(densityRatio(height, value('oat') ?? standardTemperatureAt(height)));
    const level = Math.sqrt(Math.max(0, tas ** 2 - (value('verticalSpeed') ?? 0) ** 2));
    const fitsAnyWind =
      Math.abs(level - groundSpeed) < Math.max(STRONGEST_WIND, (value('windSpeed') ?? 0) + TOLERANCE);
    const way = directions();
    if (!way) return fitsAnyWind;

    const along = state.wind?.onlyAlong ?? null;
    if (along === null ? !way.whole : Math.abs(wrap180(way.heading - along)) > STRAIGHT_DEGREES)
      state.wind = null;
    const [track, heading] = [toRadians(way.track), toRadians(way.heading)];
    const ground = { north: groundSpeed * Math.cos(track), east: groundSpeed * Math.sin(track) };
    const seen = {
      north: ground.north - level * Math.cos(heading),
      east: ground.east - level * Math.sin(heading),
      height,
    };
    const { wind } = state;
    if (!wind) {
      if (fitsAnyWind) state.wind = { ...seen, at: board.now, onlyAlong: way.whole ? null : way.heading };
      return fitsAnyWind;
    }

    const expected = Math.hypot(ground.north - wind.north, ground.east - wind.east);
    const aged = Math.abs(height - wind.height) * SHEAR_PER_METRE + (board.now - wind.at) * DRIFT_PER_MS;
    // A compass that is far out teaches a false wind, so an airspeed that needs no wind to explain it always fits.
    const error = Math.min(Math.abs(level - expected), Math.abs(level - groundSpeed));
    if (error > Math.max(TOLERANCE, expected * TOLERANCE_SHARE) + aged) return false;
    for (const key of ['north', 'east', 'height'] as const)
      wind[key] += (seen[key] - wind[key]) * WIND_SMOOTHING;
    wind.at = board.now;
    return true;
  }

  /** `undefined` when there is nothing to judge by. */
  function isUnexplained(): boolean | undefined {
    const [ias, groundSpeed] = [value('ias'), value('groundSpeed')];
    if (ias === null) return undefined;
    if (ias < flyingSpeed / 2) return groundSpeed === null ? signs.keepsFlying : groundSpeed > flyingSpeed;
    return groundSpeed === null
      ? state.suspect && state.wind
        ? undefined
        : false
      : !fitsTheWind(ias, groundSpeed);
  }

  context.addAlerts([
    {
      id: 'flight.airspeedSuspect',
      text: 'AIRSPEED SUSPECT',
      level: 'caution',
      when: () => state.suspect,
      suppressedBy: ['flight.airspeedLost'],
    },
  ]);

  return {
    resolve(set) {
      if (!state.suspect) return;
      for (const signal of ['flight.ias', 'flight.tas'] as const)
        set(signal, asFallback(board.get(signal), 'suspect'));
    },
    step() {
      if (!airborne(board, false)) {
        Object.assign(state, { wind: null, doubt: 0, suspect: false });
        return;
      }
      const unexplained = isUnexplained();
      if (unexplained === undefined) return;
      const change = STEP_MS / (unexplained ? SUSPECT_MS : state.suspect ? -CLEAR_MS : -2 * SUSPECT_MS);
      state.doubt = Math.max(0, Math.min(1, state.doubt + change));
      state.suspect = state.suspect ? state.doubt > 0 : state.doubt === 1;
    },
  };
}
