import { kanardiaFrames, FT, G, KT } from './panel';
import { configFile, serve } from './product';
import { Cable, slcanLine } from './pty';

export const LEVEL = {
  fix: 3,
  flying: true,
  pitch: 0,
  roll: 0,
  heading: 360,
  headingRate: 0,
  lateralAcceleration: 0,
  normalAcceleration: G,
  ias: 100 * KT,
  tas: 108 * KT,
  qnh: 1013.25,
  baroAltitude: 3000 * FT,
  standardAltitude: 3000 * FT,
  verticalSpeed: 0,
  oat: 9,
  declination: 0,
  groundSpeed: 100 * KT,
  track: 0,
  windSpeed: 10 * KT,
  windDirection: 0,
  flaps: 0,
  pitchTrim: 0,
  rollTrim: 0,
};

/** Crosscheck served from an slcan adapter on a real pty, with an aircraft that sends `values` 25 times a second. */
export class Cockpit {
  values = LEVEL;
  cable = new Cable();
  server;
  private timer;

  /** Starts the aircraft alone, and gives its link. */
  async plug() {
    await this.cable.plug();
    this.timer = setInterval(
      () => this.send(typeof this.values === 'function' ? this.values() : this.values),
      40,
    );
    return { protocol: 'kanardia', kind: 'slcan', address: this.cable.path };
  }

  async start(config = {}, options = undefined) {
    const links = [await this.plug()];
    this.server = await serve(['--config', configFile({ ...config, links })], options);
    return this;
  }

  send(values) {
    this.cable.write(kanardiaFrames(values).map(slcanLine).join(''));
  }

  /** Level flight, but for these. An undefined one is no longer sent. */
  fly(changes = {}) {
    this.values = { ...LEVEL, ...changes };
  }

  async stop() {
    clearInterval(this.timer);
    await this.server?.stop();
    await this.cable.dispose();
  }
}

/** The text of each flight readout, by the signal's last name. */
export function flightReadouts(page) {
  return page.$$eval('[data-signal^="flight."]', (elements) =>
    Object.fromEntries(
      elements.map((element) => [element.dataset.signal.slice('flight.'.length), element.textContent]),
    ),
  );
}
