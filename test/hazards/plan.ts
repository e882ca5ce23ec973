import { Chance } from '../campaign/chance';
import { HAZARDS } from './hazards';
import { INSTALLATIONS, linksOf, quantityOf, sensorsOf } from './installations';
import { FRAME_MS, PHASES } from './phases';

export const FAULTS = ['zero', 'stuck', 'noisy', 'dropping out', 'end stop', 'no data', 'bus lost'];

/** Everything about one flight, from its seed alone. Times are in milliseconds. */
export function planFlight(seed) {
  const chance = new Chance(`flight ${seed}`);
  const oneIn = (count) => chance.below(count) === 0;
  const moment = (fromS, toS) =>
    FRAME_MS * chance.between((fromS * 1000) / FRAME_MS, (toS * 1000) / FRAME_MS);

  const installation = chance.pick(Object.keys(INSTALLATIONS));
  const { presets, ...wiring } = INSTALLATIONS[installation];
  const daqu = !wiring.turbine && (!wiring.buses || !oneIn(5));
  const fit = { ...wiring, preset: chance.pick(presets), daqu, airData: oneIn(2) };

  const fitting = Object.keys(HAZARDS).filter((name) => HAZARDS[name].fits(fit));
  const kind = chance.pick([null, ...new Set(fitting.map((name) => HAZARDS[name].kind))]);
  const name = kind && chance.pick(fitting.filter((each) => HAZARDS[each].kind === kind));
  const phase = chance.pick(HAZARDS[name]?.phases ?? Object.keys(PHASES));
  const { troubleS, lastsS } = PHASES[phase];
  const engine = chance.between(1, fit.engines);
  const hazard = name && { ...HAZARDS[name], name, at: moment(troubleS, troubleS + 8) };
  const latestS = hazard ? troubleS + 12 : lastsS - 10;

  function planFault() {
    const how = chance.pick(FAULTS);
    const at = oneIn(4) ? 0 : moment(0, latestS);
    if (how === 'bus lost') return { how, at, link: chance.pick(linksOf(fit)), adapter: oneIn(2) };
    // Left to chance alone, few faults would fall on a sensor that matters to the hazard.
    const all = sensorsOf(fit);
    const wanted = hazard && !oneIn(3) ? [...hazard.sensors, ...(hazard.also ?? [])] : [];
    const near = all.filter((sensor) => wanted.includes(sensor) || wanted.includes(quantityOf(sensor)));
    const sensor = chance.pick(near.length > 0 ? near : all);
    const onEngine = oneIn(4) ? chance.between(1, fit.engines) : engine;
    return { how, at, sensor, engine: onEngine, high: oneIn(2), silent: oneIn(2) };
  }

  return {
    seed,
    installation,
    fit,
    phase,
    engine,
    hazard,
    fault: oneIn(hazard ? 8 : 2) ? null : planFault(),
    restartAt: oneIn(3) ? moment(1, latestS) : null,
    fuelEntered: !fit.turbine && oneIn(2),
    headwind: chance.between(-4, 8),
    spike: { sensor: chance.pick(sensorsOf(fit)), at: 1000 * chance.between(1, lastsS) },
  };
}

export function describePlan({
  seed,
  installation,
  fit,
  phase,
  hazard,
  fault,
  restartAt,
  engine,
  fuelEntered,
}) {
  const at = (ms) => `at ${(ms / 1000).toFixed(1)} s`;
  const side = fault?.how === 'end stop' ? (fault.high ? ' (high)' : ' (low)') : '';
  const on = (number) => (fit.engines > 1 ? ` on engine ${number}` : '');
  const fitted = [
    fit.preset,
    fit.daqu && 'Daqu',
    fit.airData ? 'air data' : 'no air data',
    fuelEntered && 'fuel entered',
  ];
  return [
    `Flight ${seed}: ${installation} (${fitted.filter(Boolean).join(', ')})`,
    phase,
    hazard ? `${hazard.name}${on(engine)} ${at(hazard.at)}` : 'no hazard',
    fault && `${fault.link ?? fault.sensor + on(fault.engine)} ${fault.how}${side} ${at(fault.at)}`,
    restartAt && `restart ${at(restartAt)}`,
  ]
    .filter(Boolean)
    .join('; ');
}
