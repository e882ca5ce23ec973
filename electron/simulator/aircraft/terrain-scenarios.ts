// Flights over the demo's made-up land. Places are in kilometres east and north of the home field.
import { localProjection } from '#shared/geo/projection';
import { toDegrees } from '#shared/signals/angles';
import { FOOT, KNOT } from '#shared/signals/units';
import { SimulatedEngine } from '../engine/engine';
import { powerplant, powerplantConfig } from '../engine/powerplant';
import type { Scenario } from '../scenario';
import { clamp, FIELD, WEATHER, type Airframe } from './airframe';
import { FAILS_AT_S } from './engine-scenarios';
import { AIRCRAFT_LIMITS, simulatedAircraft } from './index';
import { during, hold, towards, type Flying, type Pilot, type Target } from './pilot';

const sheet = localProjection({ lat: FIELD.latitude, lon: FIELD.longitude });

const BEST_GLIDE = { kt: 69, sink: 3.4 };
const HIGH_MEADOW = { x: 2.5, y: 29 };
const RESTARTS_AT_S = 240;

function startAt(aircraft: Airframe, x: number, y: number, { kt, ft, heading }: Target): void {
  const { lat, lon } = sheet.toLatLon({ x: 1000 * x, y: 1000 * y });
  Object.assign(aircraft, {
    latitude: lat,
    longitude: lon,
    ias: kt * KNOT,
    altitude: ft * FOOT,
    course: heading,
  });
  aircraft.flownSeconds = 23 * 60;
}

function headingTo(aircraft: Airframe, place: { x: number; y: number }): number {
  const { x, y } = sheet.toXY({ lat: aircraft.latitude, lon: aircraft.longitude });
  return toDegrees(Math.atan2(1000 * place.x - x, 1000 * place.y - y)) - WEATHER.declination;
}

function circleHighMeadow(aircraft: Airframe): Flying {
  return during(Infinity, () =>
    towards(aircraft, { kt: 85, ft: 4500, heading: headingTo(aircraft, HIGH_MEADOW) }),
  );
}

/** Sits through the caution and the start of the warning, and then turns away in a climb. */
function* atTheRidge(aircraft: Airframe): Flying {
  const level = { kt: 105, ft: 2800, heading: 270 };
  startAt(aircraft, -3.6, 35, level);
  yield* hold(aircraft, 55, level);
  yield* hold(aircraft, 25, { kt: 80, ft: 4500, heading: 100, maxBank: 45, maxRate: 6 });
  yield* circleHighMeadow(aircraft);
}

function* gliding(aircraft: Airframe): Flying {
  const level = { kt: 105, ft: 5500, heading: 200 };
  startAt(aircraft, 5.5, 36, level);
  yield* hold(aircraft, FAILS_AT_S, level);
  yield* during(RESTARTS_AT_S - FAILS_AT_S, () => {
    const maxRate = clamp(BEST_GLIDE.sink + BEST_GLIDE.kt * KNOT - aircraft.ias, 0, 8);
    const heading = headingTo(aircraft, HIGH_MEADOW);
    return { ...towards(aircraft, { kt: BEST_GLIDE.kt, ft: 0, heading, maxRate }), throttle: 0 };
  });
  yield* circleHighMeadow(aircraft);
}

function scenario(
  name: string,
  summary: string,
  pilot: Pilot,
  isStopped?: (seconds: number) => boolean,
): Scenario {
  return {
    name,
    summary,
    config: { name: 'Simulated microlight', flight: AIRCRAFT_LIMITS, ...powerplantConfig('912iS') },
    devices({ world }) {
      const aircraft = simulatedAircraft(world, { pilot });
      const engine = new SimulatedEngine(world, { preset: '912iS', warm: true });
      const step = (t: number): void => void (engine.failure = isStopped?.(t / 1000) ? 'stoppage' : null);
      return [{ protocol: aircraft.protocol, step }, aircraft, ...powerplant(engine)];
    },
  };
}

export const TERRAIN_SCENARIOS: readonly Scenario[] = [
  scenario('ridge', 'Level flight at a ridge, until the warning turns the pilot away', atTheRidge),
  scenario(
    'engine-failure',
    'The engine stops over the hills, and starts again after a glide to an airfield',
    gliding,
    (seconds) => seconds >= FAILS_AT_S && seconds < RESTARTS_AT_S,
  ),
];
