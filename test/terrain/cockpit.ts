// The real terrain surveyor, monitor and alerter, fed with readings in place of frames, so that a flight is cheap.
import { completeConfig } from '#shared/config/schema';
import { Alerter } from '#shared/monitor/alerts/alerter';
import { STEP_MS } from '#shared/monitor/monitor';
import { readSurveys, SURVEY_PERIOD_MS } from '#shared/monitor/survey';
import { terrainMonitor } from '#shared/monitor/terrain/index';
import { ok, UNAVAILABLE } from '#shared/signals/reading';
import { aircraftIn } from '#shared/surveys/aircraft';
import { terrainSurveyor } from '#shared/surveys/terrain';

const DEFAULTS = completeConfig();
const SIGNALS = Object.entries({
  lat: 'flight.latitude',
  lon: 'flight.longitude',
  altitude: 'flight.gpsAltitude',
  track: 'flight.trueTrack',
  speed: 'flight.groundSpeed',
  climb: 'flight.verticalSpeed',
  airborne: 'flight.airborne',
  satellites: 'flight.satellites',
});

/** `fly` takes a fix for each second. `events` gathers what was raised, cleared and called. */
export function terrainCockpit(world, { waypoints = [], config = DEFAULTS } = {}) {
  const [readings, reports, events, actions, topics] = [new Map(), {}, [], new Map(), new Map()];
  const board = { now: 0, get: (signal) => readings.get(signal) ?? UNAVAILABLE };
  const context = {
    config,
    board,
    surveys: readSurveys(reports, () => board.now),
    epochMs: () => board.now,
    state: (_, initial) => initial,
    on: (action, handle) => actions.set(action, handle),
    addAlerts: (rules) => alerter.add(rules),
    publish: (topic, value) => topics.set(topic, value),
    log: (event) => events.push({ seconds: board.now / 1000, ...event }),
  };
  const alerter = new Alerter(context);
  const monitor = terrainMonitor.create(context);

  function fly(fixes) {
    for (const fix of fixes) {
      readings.clear();
      for (const [key, signal] of SIGNALS) if (fix[key] !== undefined) readings.set(signal, ok(fix[key]));
      monitor.resolve((signal, reading) => readings.set(signal, reading));
      const aircraft = aircraftIn(board, waypoints);
      const report = aircraft
        ? terrainSurveyor.report(aircraft, world, config)
        : terrainSurveyor.unplaced(world);
      reports.terrain = { t: board.now, report };
      for (let ms = 0; ms < SURVEY_PERIOD_MS; ms += STEP_MS) {
        board.now += STEP_MS;
        monitor.step();
        alerter.step();
      }
    }
    return events.filter(({ kind }) => kind === 'alert');
  }
  return {
    fly,
    events,
    get: board.get,
    topic: (topic) => topics.get(topic),
    act: (action, payload) => actions.get(action)(payload),
  };
}
