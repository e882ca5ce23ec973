import { wholeEngine } from '#electron/simulator/engine/daqu';
import { laneValues } from '#electron/simulator/engine/ecu';
import { wander } from '#electron/simulator/scenario';
import { encodeTelemetry, MESSAGES as JETCAT_MESSAGES } from '#shared/protocols/jetcat/index';
import { encodeGpsStatus, encodeKanardia, GPS_FIX } from '#shared/protocols/kanardia/index';
import { encodeMessage, measuredBy, MESSAGE_NAMES, MESSAGES, periodMs } from '#shared/protocols/rotax/index';
import { ZERO_CELSIUS } from '#shared/signals/units';
import { JETCAT, KANARDIA } from './installations';

/** The ends of each ECU sensor's range, and the bit with which its lane flags a reading there. */
const ECU_SENSORS = {
  rpm: { low: 0, high: 9000 },
  fuelFlow: { low: 0, high: 100 },
  manifoldPressure: { low: 0, high: 3500, bit: 31 },
  throttle: { low: 0, high: 100, bit: 8 },
  oilPressure: { low: 0, high: 10_000, bit: 17 },
  oilTemperature: { low: -40, high: 200, bit: 16 },
  coolantTemperature: { low: -40, high: 200, bit: 16 },
  egt1: { low: 0, high: 1200, bit: 15 },
};

/** No rule reads these, and every frame costs time. */
const LEFT_OUT = ['boostError', 'airFlow', 'ecuHours'];
const ECU_MESSAGES = MESSAGE_NAMES.filter((name) => !LEFT_OUT.includes(name));

/** What a Daqu on its own sends once a second, and the sensor behind each. */
const SLOW_CHANNELS = [
  ...['oilTemperature', 'coolantTemperature'].map((sensor) => [`${sensor}1`, sensor]),
  ...['fuelFlow', ...[1, 2, 3, 4].flatMap((cylinder) => [`egt${cylinder}`, `cht${cylinder}`])].map(
    (sensor) => [sensor, sensor],
  ),
];
const DAQU_STATES = { zero: 0, low: 'below-range', high: 'above-range', none: 'fault' };
const DAQU = 252;
const AIRU = 255;
const SLOSH_LITRES = 3;

function ecuNumber(name, reading) {
  if (typeof reading === 'number') return reading;
  // A zero on the wire is 0 K.
  if (reading === 'zero') return MESSAGES[name].quantity === 'temperature' ? -ZERO_CELSIUS : 0;
  return ECU_SENSORS[name][reading] ?? null;
}

function sendEcu({ fit, phase }, engine, sensors, t, send) {
  const uptimeMs = phase === 'start' ? t : t + 600_000;
  const lanes = ['a', 'b'].filter((lane) => engine.lanes[lane].on);
  const values = Object.fromEntries(lanes.map((lane) => [lane, laneValues(engine, lane, uptimeMs)]));

  for (const lane of lanes) {
    engine.lanes[lane].sensorFaults = 0;
    for (const name in ECU_SENSORS) {
      const owner = MESSAGES[name].measuredBy;
      if (owner !== 'each' && owner !== lane) continue;
      const reading = sensors.read(
        owner === lane ? name : `${name}.${lane}`,
        engine.number,
        values[lane][name],
      );
      const { bit } = ECU_SENSORS[name];
      if (bit && (reading === 'low' || reading === 'high')) engine.lanes[lane].sensorFaults = 2 ** bit;
      for (const sender of owner === lane ? lanes : [lane]) values[sender][name] = ecuNumber(name, reading);
    }
  }

  for (const lane of lanes.filter((each) => fit.buses[each])) {
    const sender = { engine: engine.number, lane };
    const { oilPressure } = values[lane];
    values[lane].oilPressureAbsolute = oilPressure === null ? null : oilPressure + engine.ambientPressure;
    const options = { node: 2 * engine.number - Number(lane === 'a') };
    for (const name of ECU_MESSAGES) {
      if ((MESSAGES[name].turbo && !engine.turbo) || t % periodMs(name, engine.turbo) !== 0) continue;
      const owner = measuredBy(name, engine.turbo);
      const known = owner === 'each' || engine.lanes[owner].on;
      send(fit.buses[lane], encodeMessage(sender, name, known ? values[lane][name] : null, options));
    }
  }
}

function sendKanardia({ fit, headwind }, { engines, tanks, pilot, world }, sensors, t, send) {
  function measure(signal, sensor, engine, truth, unit = DAQU) {
    const reading = sensors.read(sensor, engine, truth);
    if (reading !== 'silent') send(KANARDIA, encodeKanardia(signal, DAQU_STATES[reading] ?? reading, unit));
  }

  const slowDue = t % 1000 === 0;
  if (fit.daqu && slowDue) {
    const slosh = pilot.speed > 0 ? SLOSH_LITRES : 0;
    ['fuelLevel1', 'fuelLevel2'].forEach((signal, index) =>
      measure(signal, signal, null, Math.max(0, tanks[index] + slosh * wander(t, 7000, index))),
    );
    for (const { number, fuelPressure } of engines)
      measure(`fuelPressure${number}`, 'fuelPressure', number, fuelPressure);
  }
  if (fit.daqu && !fit.buses) {
    const [engine] = engines;
    for (const sensor of ['rpm', 'manifoldPressure', 'oilPressure'])
      measure(`${sensor}1`, sensor, 1, engine[sensor]);
    const values = slowDue ? wholeEngine(engine) : {};
    for (const [signal, sensor] of slowDue ? SLOW_CHANNELS : []) measure(signal, sensor, 1, values[signal]);
  }
  if (fit.airData) {
    // The wind shows in the airspeed on the ground, and in the ground speed in the air.
    const wind = headwind * Math.min(1, pilot.speed / 25);
    measure('ias', 'ias', null, pilot.speed || Math.max(0, headwind), AIRU);
    measure('groundSpeed', 'groundSpeed', null, pilot.speed - wind, AIRU);
    send(KANARDIA, encodeKanardia('baroAltitude', world.altitude, AIRU));
    send(KANARDIA, encodeKanardia('verticalSpeed', pilot.climb, AIRU));
    if (slowDue) send(KANARDIA, encodeGpsStatus(11, GPS_FIX.threeD, AIRU));
  }
}

/** Message 1 has no way to say that a value is missing, so a dead sensor reads zero. */
function sendTurbine({ telemetry }, sensors, send) {
  const measure = (sensor, high) => {
    const reading = sensors.read(sensor, 1, telemetry[sensor]);
    return typeof reading === 'number' ? reading : reading === 'high' ? high : 0;
  };
  const values = { ...telemetry, rpm: measure('rpm', 250_000), egt: measure('egt', 1200) };
  send(JETCAT, encodeTelemetry(1, 0, JETCAT_MESSAGES.live, values));
}

/** Sends what the installed devices would at `t`. */
export function sendFrames(plan, aircraft, sensors, t, send) {
  if (plan.fit.turbine) sendTurbine(aircraft, sensors, send);
  if (plan.fit.buses) for (const engine of aircraft.engines) sendEcu(plan, engine, sensors, t, send);
  sendKanardia(plan, aircraft, sensors, t, send);
}
