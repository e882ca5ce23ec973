import { alertsTopic } from '#shared/monitor/alert';
import { encodeFlightTime, encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { encodeMessage, measuredBy, MESSAGE_NAMES, MESSAGES, periodMs } from '#shared/protocols/rotax/index';
import { Rig } from './pipeline';

const NO_OPPOSITE_LANE = 2 ** 19;
const FULL_SYNC = 0x400000;

export const CRUISE = {
  rpm: 5000,
  fuelFlow: 9,
  manifoldPressure: 880,
  throttle: 70,
  oilPressure: 3500,
  oilTemperature: 95,
  coolantTemperature: 90,
  egt1: 800,
  egt2: 810,
  egt3: 830,
  egt4: 790,
  manifoldTemperature: 25,
  ambientTemperature: 15,
  ambientPressure: 900,
  ecuVoltage: 13.8,
  boostPressure: 1200,
  boostError: 0,
  airFlow: 3000,
  wastegate: 50,
  engineHours: 123.4,
  ecuHours: 130,
  uptime: 600,
  status: FULL_SYNC,
  sensorStatusA: 0,
  sensorStatusB: 0,
  deviceStatusA: 0,
  deviceStatusB: 0,
};

/** What one lane sends at a time, given what the engine is doing. A lane is 'on', 'off', or 'mute': on but unheard. */
export function laneFrames(t, lane, values, { lanes = { a: 'on', b: 'on' }, turbo = false, own = {} } = {}) {
  if (lanes[lane] !== 'on') return [];
  const alone = lanes[lane === 'a' ? 'b' : 'a'] === 'off';
  const word = `deviceStatus${lane.toUpperCase()}`;
  const sent = {
    oilPressureAbsolute: values.oilPressure === null ? null : values.oilPressure + 900,
    ...values,
    ...(alone && { [word]: values[word] + NO_OPPOSITE_LANE }),
    ...own,
  };
  return MESSAGE_NAMES.filter(
    (name) => (turbo || !MESSAGES[name].turbo) && t % Math.min(1000, periodMs(name, turbo)) === 0,
  ).map((name) =>
    encodeMessage({ engine: 1, lane }, name, lanes[measuredBy(name, turbo)] === 'off' ? null : sent[name]),
  );
}

/** An engine whose every number the test sets, feeding the real pipeline. */
export class EngineRig extends Rig {
  values = { ...CRUISE };
  lanes = { a: 'on', b: 'on' };
  /** Values that one lane alone sends differently. */
  own = { a: {}, b: {} };
  daqu = {};
  airborne = undefined;

  constructor(preset = '912iS', { limits, ...config } = {}, saved = undefined) {
    super({ engines: [{ preset, limits }], ...config }, saved);
    this.turbo = /^91[56]/.test(preset);
    if (preset === 'carburetted') this.lanes = { a: 'off', b: 'off' };
  }

  /** Sends for a time, after any changes to the values. `each` is called after every round of frames. */
  run(seconds, changes = {}, each = undefined) {
    Object.assign(this.values, changes);
    for (let round = 0; round < seconds * 10; round++) {
      const t = this.pipeline.now;
      for (const lane of ['a', 'b'])
        for (const frame of laneFrames(t, lane, this.values, { ...this, own: this.own[lane] }))
          this.receive(`rotax=${lane}`, frame);
      for (const frame of encodeKanardiaValues(this.daqu)) this.receive('kanardia=daqu', frame);
      if (this.airborne !== undefined) this.receive('kanardia=daqu', encodeFlightTime(0, this.airborne));
      this.wait(100);
      each?.();
    }
    return this;
  }

  engine(name) {
    return this.get(`engine1.${name}`);
  }

  active() {
    return this.topic(alertsTopic).map(({ text, noData }) => (noData ? `${text} (no data)` : text));
  }

  everRaised() {
    return this.raised().map(({ text }) => text);
  }
}
