import { PHASES, pilotAt } from './phases';

/** A turbine is stopped from about idle, so more throttle than this is no ordinary stop. */
const NEAR_IDLE = 15;

/**
 * What no installed sensor could reveal. These are asked only once the display has failed to warn, and each is counted.
 * docs/safety.md lists them for the pilot.
 */
export const EXEMPTIONS = {
  'no sensor is fitted for it': ({ fit, hazard }) =>
    !fit.daqu && (hazard.kind === 'leak' || hazard.kind === 'fuel pressure'),

  'its only sensor gives a believable, wrong number'({ fit, hazard, fault, engine, t }) {
    if (!fault || t < fault.at || !hazard.sensors.includes(fault.sensor)) return false;
    if (fault.engine !== engine && hazard.kind !== 'leak') return false;
    // Other sensors bear witness to these.
    if (hazard.kind === 'power loss' || hazard.kind === 'flame-out') return false;
    if (!fit.buses && fault.sensor === 'coolantTemperature') return false;
    // A Daqu's zero is 0 °C, which oil can be.
    return fault.how === 'stuck' || (fault.how === 'zero' && !fit.buses && fault.sensor === 'oilTemperature');
  },

  'the propeller stops, and nothing shows that the aircraft flies': ({ hazard, flightShows }) =>
    hazard.name === 'propeller stopped' && !flightShows,

  'the turbine stops just as it would if told to': ({ hazard, phase, runBeganAt }) =>
    hazard.kind === 'flame-out' &&
    (runBeganAt >= hazard.at ||
      (hazard.name !== 'flame out' && pilotAt(PHASES[phase], hazard.at / 1000).throttle < NEAR_IDLE)),
};
