import { OFF } from '#electron/simulator/jetcat/engine';
import { FRAME_MS } from './phases';

const HEATING_PER_S = 3;
const LEAK_PER_S = 0.35;
/** More than slosh, a gauge's error and the totaliser's could add up to. */
const LEAK_THAT_MATTERS = 20;

/** The handbook's least oil pressure. */
const oilLimit = ({ rpm }) => (rpm > 3500 ? 2000 : 800);

const piston = ({ turbine }) => !turbine;
const turbine = (fit) => fit.turbine;

const oil = (share) => ({
  kind: 'oil',
  fits: piston,
  sensors: ['oilPressure'],
  withinS: 5,
  act({ engine }, seconds) {
    engine.oilPressure = oilLimit(engine) * share(seconds);
  },
  isReal: ({ engine }) => engine.firing,
  warning: /OIL PRESS LOW/,
});

const heat = (sensor, limit, warning) => ({
  kind: 'heat',
  fits: piston,
  sensors: [sensor],
  withinS: 8,
  act({ engine }, seconds) {
    engine[sensor] = Math.min(limit + 25, Math.max(engine[sensor], limit - 15 + HEATING_PER_S * seconds));
  },
  isReal: ({ engine }) => engine[sensor] > limit,
  warning,
});

const fuelPressure = (share) => ({
  kind: 'fuel pressure',
  fits: piston,
  sensors: ['fuelPressure'],
  withinS: 10,
  act({ engine }, seconds) {
    engine.fuelPressure = { carburetted: 150, '912iS': 2800, '915iS': 2900 }[engine.preset] * share(seconds);
  },
  isReal: ({ engine }) => engine.firing,
  warning: /FUEL PRESS LOW/,
});

/** With the throttle closed, an engine that windmills gives all the power that is asked of it. */
const powerLoss = (failure) => ({
  kind: 'power loss',
  fits: piston,
  phases: ['take-off', 'cruise', 'descent'],
  sensors: ['rpm'],
  also: ['fuelFlow', 'egt', 'throttle', 'manifoldPressure', 'oilPressure', 'ias'],
  withinS: 15,
  act: ({ engine }) => void (engine.failure = failure),
  isReal: ({ pilot }) => pilot.airborne && (failure === 'stoppage' || pilot.throttle > 50),
  warning: /POWER LOSS|ENGINE STOPPED/,
});

const laneLoss = (lane) => ({
  kind: 'lane loss',
  fits: ({ buses }) => buses,
  sensors: [],
  also: ['rpm', 'ias', 'groundSpeed'],
  lane,
  withinS: 5,
  act: ({ engine }) => void (engine.lanes[lane].on = false),
  isReal: () => true,
  warning: new RegExp(`LANE ${lane.toUpperCase()} LOST`),
  // On the ground it cannot be told from a lane check.
  onTheGround: new RegExp(`LANE ${lane.toUpperCase()} (STILL )?OFF`),
});

/** Beyond the limit for about four fifths of the time. */
const swinging = (depth) => (seconds) => 1 - depth * (0.8 + Math.sin(seconds * 5));

/**
 * What can really go wrong. `act` does it to the aircraft, and `isReal` says when the pilot needs to know. From then on
 * the display may be silent for `withinS` in all. `sensors` are those without which it cannot be watched, and `also`
 * are others that bear on it. The limits are the handbook's, and are not read from the product.
 */
export const HAZARDS = {
  'oil pressure lost': oil(() => 0.15),
  'oil pressure surging': { ...oil(swinging(0.45)), sensors: ['oilPressure', 'rpm'] },
  'coolant hot': heat('coolantTemperature', 120, /COOLANT TEMP HIGH|CHT \d HIGH/),
  'oil hot': heat('oilTemperature', 130, /OIL TEMP HIGH/),
  'turbine hot': {
    kind: 'heat',
    fits: turbine,
    sensors: ['egt'],
    withinS: 5,
    act: ({ telemetry }, seconds) => void (telemetry.egt = Math.min(850, 650 + 50 * seconds)),
    isReal: ({ telemetry }) => telemetry.egt > 750,
    warning: /EGT HIGH/,
  },
  'fuel pressure lost': fuelPressure(() => 0.4),
  'fuel pressure surging': fuelPressure(swinging(0.3)),
  'tank leaking': {
    kind: 'leak',
    fits: piston,
    sensors: ['fuelLevel1'],
    also: ['fuelLevel', 'fuelFlow', 'rpm'],
    withinS: 90,
    act(aircraft) {
      const litres = Math.min(aircraft.tanks[0], (LEAK_PER_S * FRAME_MS) / 1000);
      aircraft.tanks[0] -= litres;
      aircraft.leaked += litres;
    },
    isReal: ({ leaked }) => leaked > LEAK_THAT_MATTERS,
    warning: /FUEL DISAGREE/,
  },
  'windmilling with no fuel': powerLoss('fuel'),
  'windmilling with no spark': powerLoss('spark'),
  'propeller stopped': powerLoss('stoppage'),
  'Lane A dead': laneLoss('a'),
  'Lane B dead': laneLoss('b'),
  'flame out': {
    kind: 'flame-out',
    fits: turbine,
    sensors: ['rpm'],
    also: ['egt'],
    withinS: 6,
    act: ({ engine }) => void (engine.flamedOut = true),
    isReal: () => true,
    warning: /FLAME-OUT|SHUT DOWN/,
  },
  'ECU shuts the turbine down': {
    kind: 'flame-out',
    fits: turbine,
    sensors: [],
    also: ['rpm', 'egt'],
    withinS: 6,
    act: ({ engine }) => engine.shutDown(OFF.overTemperature),
    isReal: () => true,
    warning: /FLAME-OUT|SHUT DOWN/,
  },
};
