import { toDegrees, wrap180 } from '#shared/signals/angles';
import { FOOT, KNOT, STANDARD_GRAVITY } from '#shared/signals/units';
import { SIMULATION_STEP_MS } from '../scenario';
import { clamp, cos, FIELD, sin, type Airframe, type Controls } from './airframe';

/** A pilot gives the controls for one step at a time, for ever. */
export type Flying = Generator<Controls, void>;
export type Pilot = (aircraft: Airframe) => Flying;

export interface Target {
  readonly kt: number;
  readonly ft: number;
  readonly heading: number;
  readonly maxBank?: number;
  /** The fastest climb or descent, in metres a second. */
  readonly maxRate?: number;
  readonly flaps?: number;
}

const PARKED: Controls = { ignition: false, throttle: 0, flaps: 0, bank: 0, load: 1, brakes: true };
const IDLING: Controls = { ...PARKED, ignition: true };
const FULL_POWER: Controls = { ignition: true, throttle: 100, flaps: 0, bank: 0, load: 1 };

const CRUISE = { kt: 112, ft: 4500, heading: 335 };

function* until(done: () => boolean, controls: () => Controls): Flying {
  while (!done()) yield controls();
}

export function* during(seconds: number, controls: () => Controls): Flying {
  for (let ms = 0; ms < seconds * 1000; ms += SIMULATION_STEP_MS) yield controls();
}

/** The controls that bring the aircraft to a speed, an altitude and a heading, and keep it there. */
export function towards(
  aircraft: Airframe,
  { kt, ft, heading, maxBank = 20, maxRate = 3, flaps = 0 }: Target,
): Controls {
  // Speed comes first: while too slow, some of the power goes into gaining it.
  const spare = Math.max(0.5, aircraft.bestClimb - Math.max(0, kt * KNOT - aircraft.ias) / 4);
  const climb = clamp((ft * FOOT - aircraft.altitude) / 6, -maxRate, Math.min(maxRate, spare));
  const path = toDegrees(Math.asin(clamp(climb / Math.max(aircraft.tas, 1), -0.5, 0.5)));
  const pull = clamp((sin(path - aircraft.path) * aircraft.tas * 0.6) / STANDARD_GRAVITY, -0.7, 1.8);
  return {
    ignition: true,
    throttle: clamp(aircraft.steadyThrottle + 8 * (kt * KNOT - aircraft.ias), 0, 100),
    flaps,
    bank: clamp(2 * wrap180(heading - aircraft.course), -maxBank, maxBank),
    // The wings come level before the pull.
    load: cos(aircraft.bank) < 0.3 ? 0.5 : (cos(aircraft.path) + pull) / cos(aircraft.bank),
  };
}

export function hold(aircraft: Airframe, seconds: number, target: Target): Flying {
  return during(seconds, () => towards(aircraft, target));
}

function taxi(aircraft: Airframe, seconds: number, heading: number): Flying {
  return during(seconds, () => ({
    ...IDLING,
    throttle: clamp(10 + 4 * (9 * KNOT - aircraft.ias), 0, 25),
    bank: wrap180(heading - aircraft.course),
    brakes: aircraft.ias > 12 * KNOT,
  }));
}

function startInCruise(aircraft: Airframe): void {
  aircraft.ias = CRUISE.kt * KNOT;
  aircraft.altitude = CRUISE.ft * FOOT;
  aircraft.course = CRUISE.heading;
  aircraft.flownSeconds = 23 * 60;
}

/** Already airborne, with gentle turns across north and changes of level. */
export function* cruise(aircraft: Airframe): Flying {
  startInCruise(aircraft);
  yield* hold(aircraft, 2, CRUISE);
  for (;;) {
    yield* hold(aircraft, 35, { kt: 106, ft: 4700, heading: 40, maxBank: 17, maxRate: 2 });
    yield* hold(aircraft, 25, { ...CRUISE, ft: 4700, heading: 10, maxBank: 12 });
    yield* hold(aircraft, 40, { ...CRUISE, kt: 116, heading: 300, maxBank: 17, maxRate: 2 });
    yield* hold(aircraft, 25, { ...CRUISE, maxBank: 12 });
  }
}

/** A steep turn, nose high, nose low, a spell inverted and a loop, each with its recovery. */
export function* unusualAttitudes(aircraft: Airframe): Flying {
  startInCruise(aircraft);
  const recover = (seconds: number): Flying =>
    hold(aircraft, seconds, { ...CRUISE, heading: aircraft.course, maxRate: 2 });
  const pullTo = (path: number, controls: Partial<Controls>): Flying => {
    const direction = Math.sign(path - aircraft.path);
    return until(
      () => (aircraft.path - path) * direction > 0,
      () => ({ ...FULL_POWER, ...controls }),
    );
  };
  for (;;) {
    yield* hold(aircraft, 3, CRUISE);
    yield* hold(aircraft, 14, { ...CRUISE, heading: aircraft.course + 170, maxBank: 60 });

    yield* pullTo(15, { load: 2 });
    yield* during(2, () => ({ ...FULL_POWER, bank: 120, load: 0.5 }));
    yield* during(4, () => ({ ...FULL_POWER, throttle: 60, bank: 179, load: -0.7 }));
    yield* recover(25);

    yield* pullTo(52, { load: 2.6 });
    yield* pullTo(-38, { throttle: 20, load: 0.1 });
    yield* pullTo(-5, { throttle: 20, load: 2.6 });
    yield* recover(25);

    yield* until(
      () => aircraft.ias > 138 * KNOT,
      () => towards(aircraft, { kt: 150, ft: 0, heading: aircraft.course, maxRate: 12 }),
    );
    // The pull eases with speed, as the wing would make it.
    const loop = (): Controls => ({
      ...FULL_POWER,
      throttle: aircraft.path < -5 ? 30 : 100,
      load: clamp((aircraft.ias / 26) ** 2, 0.6, 3.6),
    });
    yield* until(() => aircraft.path < -90, loop);
    yield* until(() => aircraft.path > 0, loop);
    yield* until(
      () => Math.abs(aircraft.altitude - CRUISE.ft * FOOT) < 10,
      () => towards(aircraft, { ...CRUISE, kt: 95 }),
    );
    yield* hold(aircraft, 20, CRUISE);
  }
}

/** From cold on the apron, round a left-hand circuit, and back to cold. */
export function* circuit(aircraft: Airframe): Flying {
  const { runway } = FIELD;
  const fieldFt = FIELD.elevation / FOOT;
  const climb = { kt: 75, ft: fieldFt + 1000, maxRate: 5 };
  const final = { kt: 60, ft: fieldFt - 100, heading: runway, flaps: 100 };
  aircraft.course = runway + 90;

  yield* during(6, () => PARKED);
  yield* during(20, () => IDLING);
  yield* taxi(aircraft, 12, runway + 90);
  yield* taxi(aircraft, 14, runway);

  yield* until(
    () => aircraft.ias > 52 * KNOT,
    () => ({ ...FULL_POWER, flaps: 30 }),
  );
  yield* until(
    () => aircraft.height > 60,
    () => ({ ...towards(aircraft, { ...climb, heading: runway, flaps: 30 }), throttle: 100 }),
  );
  yield* hold(aircraft, 20, { ...climb, heading: runway });
  yield* hold(aircraft, 40, { ...climb, heading: runway - 90 });
  yield* hold(aircraft, 65, { ...climb, kt: 92, heading: runway - 180 });
  yield* hold(aircraft, 20, { ...climb, kt: 70, heading: runway - 180 });
  yield* hold(aircraft, 42, { kt: 68, ft: fieldFt + 500, heading: runway - 270, flaps: 50 });
  yield* until(
    () => aircraft.height < 8,
    () => towards(aircraft, final),
  );
  yield* until(
    () => !aircraft.flying,
    () => ({ ...towards(aircraft, { ...final, maxRate: 0.7 }), throttle: 0 }),
  );

  yield* until(
    () => aircraft.ias < 12 * KNOT,
    () => ({ ...IDLING, flaps: 100 }),
  );
  yield* taxi(aircraft, 20, runway - 90);
  yield* during(20, () => IDLING);
  for (;;) yield PARKED;
}
