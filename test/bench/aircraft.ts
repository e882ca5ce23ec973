import { setTimeout as sleep } from 'node:timers/promises';
import { findScenario } from '#electron/simulator/find-scenario';
import { Simulation } from '#electron/simulator/simulation';
import { isCanFrame } from '#shared/protocols/protocol';
import { encodeMessage, MESSAGES } from '#shared/protocols/rotax/index';
import { configFile } from '#test/product';
import { Cable, slcanLine } from '#test/pty';
import { openDesktop } from '#test/screens';
import { Framebuffer } from '#test/framebuffer';

const RPM_IDS = [MESSAGES.rpm.a, MESSAGES.rpm.b];
const PROBES = [4880, 5110];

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

  async start(args = []) {
    const scenario = findScenario('everything');
    this.simulation = new Simulation(scenario, false, (bus, original, t) => {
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
    this.desktop = await openDesktop(
      ['--kiosk', '--config', configFile({ ...scenario.config, links }), ...args],
      { pixels: true },
    );
    this.screen = new Framebuffer(this.desktop.display.pixels);
    await this.desktop.page.waitForSelector('[data-signal="engine1.rpm"][data-status=ok]');
    await sleep(5000);
    return this;
  }

  bus(protocol) {
    return this.simulation.buses.find((bus) => bus.protocol === protocol);
  }

  write(bus, payload) {
    this.cables.get(bus).write(isCanFrame(payload) ? slcanLine(payload) : payload);
  }

  /** A row of pixels through the rpm digits. */
  async rpmDigits() {
    const { x, y, width, height } = await this.desktop.page
      .locator('[data-signal="engine1.rpm"]')
      .first()
      .boundingBox();
    return { x, y: y + height / 2, width };
  }

  /** Sends the other of two rpm figures, and goes on sending it. */
  changeRpm() {
    this.rpm = PROBES.find((rpm) => rpm !== this.rpm);
    const lanes = this.simulation.buses.filter(({ protocol }) => protocol === 'rotax');
    lanes.forEach((bus, lane) => this.write(bus, this.rpmFrame(RPM_IDS[lane])));
  }

  /** Times from the write of a new rpm until its digits are in the X server. */
  async latencies(count) {
    const place = await this.rpmDigits();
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
    await this.desktop.stop();
    await Promise.all([...this.cables.values()].map((cable) => cable.dispose()));
  }

  private rpmFrame(id) {
    return encodeMessage({ engine: 1, lane: id === RPM_IDS[0] ? 'a' : 'b' }, 'rpm', this.rpm);
  }
}
