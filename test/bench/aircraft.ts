import { setTimeout as sleep } from 'node:timers/promises';
import { SMALL_HEAP } from '#electron/cli/open-window';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { Simulation } from '#electron/simulator/simulation';
import { encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { isCanFrame } from '#shared/protocols/protocol';
import { encodeMessage, MESSAGES } from '#shared/protocols/rotax/index';
import { configFile } from '#test/product';
import { Cable, slcanLine } from '#test/pty';
import { Framebuffer } from '#test/framebuffer';
import { openUnwatched } from './unwatched';

/** The rows are defined on these, whatever else the demo comes to carry. */
const DEVICES = ['rotax', 'kanardia', 'pdu', 'empirbus', 'jetcat'];
const RPM_IDS = [MESSAGES.rpm.a, MESSAGES.rpm.b];
const LIVE_RPM = '[data-signal="engine1.rpm"][data-status=ok]';
export const AIRU = 255;
const PROBES = [4880, 5110];

/** The sky is drawn only while attitude is live. */
export const SKY = { x: 300, y: 110, width: 1 };

/** The command trades some speed for memory, and a packaged app does not. So this is the harder case for a time. */
const openAsLaunched = (app, args) => openUnwatched(app, [SMALL_HEAP, ...args]);

/** All five devices on real ptys, played from this process, and the desktop app on its flight page. */
export class Aircraft {
  cables = new Map();
  /** Sees each payload, and gives the one to send in its place, or nothing. */
  filter = (bus, payload) => payload;
  private rpm = PROBES[0];
  private simulation;
  private stopPlaying;
  desktop;
  screen;
  /** A row of pixels through the rpm digits. */
  rpmDigits;

  /** Starts the devices alone, and gives the path of a configuration for them. */
  async plug() {
    const scenario = findScenario('everything');
    const devices = (stage) => scenario.devices(stage).filter(({ protocol }) => DEVICES.includes(protocol));
    this.simulation = new Simulation({ ...scenario, devices }, false, (bus, original, t) => {
      const payload = this.filter(bus, original, t);
      if (payload)
        this.write(
          bus,
          bus.protocol === 'rotax' && RPM_IDS.includes(payload.id) ? this.rpmFrame(payload.id) : payload,
        );
    });
    for (const bus of this.simulation.buses) this.cables.set(bus, await new Cable().plug());
    const links = [...this.cables].map(([{ protocol }, { path }]) => ({
      protocol,
      kind: protocol === 'jetcat' ? 'serial' : 'slcan',
      address: path,
    }));
    this.stopPlaying = this.simulation.play();
    return configFile({ ...scenario.config, links });
  }

  async start(args = [], open = openAsLaunched) {
    this.desktop = await open('.', ['--kiosk', '--config', await this.plug(), ...args]);
    this.screen = new Framebuffer(this.desktop.display.pixels);
    await this.desktop.page.boxOf(LIVE_RPM);
    await sleep(5000);
    const { x, y, width, height } = await this.desktop.page.boxOf(LIVE_RPM);
    this.rpmDigits = { x, y: y + height / 2, width };
    return this;
  }

  bus(protocol) {
    return this.simulation.buses.find((bus) => bus.protocol === protocol);
  }

  write(bus, payload) {
    this.cables.get(bus).write(isCanFrame(payload) ? slcanLine(payload) : payload);
  }

  /** V8 spends its first minute compiling, which a flight of hours does not feel. */
  warmUp() {
    return sleep(45_000);
  }

  /** The demo has spells of level flight, with nothing to draw. From now on it rolls, pitches and turns as the bare SVG page does. */
  swing() {
    this.filter = (bus, payload, t) => {
      if (bus.protocol !== 'kanardia') return payload;
      const attitude = {
        roll: 25 * Math.sin(t / 2000),
        pitch: 4 * Math.cos(t / 3000),
        heading: (t / 100) % 360,
      };
      return encodeKanardiaValues(attitude, AIRU).find(({ id }) => id === payload.id) ?? payload;
    };
  }

  /** Sends the other of two rpm figures, and goes on sending it. */
  changeRpm() {
    this.rpm = PROBES.find((rpm) => rpm !== this.rpm);
    const lanes = this.simulation.buses.filter(({ protocol }) => protocol === 'rotax');
    lanes.forEach((bus, lane) => this.write(bus, this.rpmFrame(RPM_IDS[lane])));
  }

  /** Times from the write of a new rpm until its digits are in the X server. */
  async latencies(count) {
    const place = this.rpmDigits;
    const times = [];
    for (let sample = 0; sample < count; sample++) {
      // The pause shares no rhythm with the frames or the devices.
      await sleep(60 + ((sample * 37) % 23));
      const before = this.screen.row(place);
      this.changeRpm();
      times.push(await this.screen.until(place, (pixels) => !pixels.equals(before)));
    }
    return times;
  }

  async stop() {
    this.stopPlaying();
    await this.desktop?.stop();
    await Promise.all([...this.cables.values()].map((cable) => cable.dispose()));
  }

  private rpmFrame(id) {
    return encodeMessage({ engine: 1, lane: id === RPM_IDS[0] ? 'a' : 'b' }, 'rpm', this.rpm);
  }
}
