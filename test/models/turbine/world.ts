import { completeConfig } from '#shared/config/schema';
import { World } from '../world';
import { readCommand } from './framing';
import { Station } from './station';

const LINKS = ['jetcat=serial:/dev/a', 'jetcat=serial:/dev/b'];
/** Each engine's port and address. Two share a port, and two an address. */
const PLACES = [
  [0, 1],
  [0, 2],
  [1, 1],
];
const CONFIGS = {
  P300: completeConfig({ allowControl: true, turbine: { model: 'P300' } }),
  unnamed: completeConfig({ allowControl: true }),
};
const TICK_MS = 50;
const EXIT_WAIT_MS = 3000;

/** One engine or three, and the people at the pages. */
export class TurbineWorld extends World {
  airborneSince = Infinity;

  constructor(
    service,
    setup,
    private readonly opening,
    counts,
  ) {
    const { engines, model, failSafe, ecu, cableMs } = setup;
    const config = { ...CONFIGS[model], turbine: { ...CONFIGS[model].turbine, failSafe } };
    super({ service, protocol: 'jetcat', links: LINKS.slice(0, engines > 1 ? 2 : 1) }, config, counts);
    this.stations = PLACES.slice(0, engines).map(
      ([port, address]) => new Station(this, this.cables[port], address, ecu),
    );
    for (const cable of this.cables) {
      cable.out.delayMs = cable.back.delayMs = cableMs;
      cable.atDevice = (frame) => {
        for (const station of this.on(cable)) station.ecu.receive(frame.command);
        // A daisy chain is a ring, which brings each command back.
        if (ecu.echoes) cable.toHost(frame);
      };
    }
  }

  station(index) {
    return this.stations[index % this.stations.length];
  }

  on(cable) {
    return this.stations.filter((station) => station.cable === cable);
  }

  isLinkUnsound({ troubleAt }) {
    return this.now - Math.max(troubleAt.out, troubleAt.back) < 2000;
  }

  async begin() {
    this.launch();
    this.clock.after(1, () =>
      this.clock.every(100, () => this.stations.forEach((station) => station.inspect())),
    );
    await this.clock.pass(300);
    await this.opening(this);
  }

  /** With every cable mended, a stop that still stands must get through. */
  async end() {
    for (const cable of this.cables) {
      Object.assign(cable.out, { cut: false, toLose: 0 });
      Object.assign(cable.back, { cut: false, toLose: 0 });
      this.plug(cable, true);
    }
    const wasObeying = this.stations.filter(({ ecu }) => ecu.obeysSerial);
    this.isEnding = true;
    // A stop from before a restart waits for a report, so it needs the way back as well as the way out.
    await this.clock.pass(1200 + Math.max(...this.cables.map(({ out, back }) => out.delayMs + back.delayMs)));
    for (const { stops } of wasObeying) stops.requireObeyed();
  }

  /** Lets Crosscheck tick once, so that what the page shows is true at this very moment. */
  async untilPublished() {
    await this.clock.pass(TICK_MS - ((this.now - this.crosscheck.startedAt) % TICK_MS));
    for (const station of this.stations) station.inspect();
  }

  /** Undoes something later, unless the sequence is ending by then. */
  later(ms, undo) {
    this.clock.after(ms, () => this.isEnding || undo());
  }

  async restart(how, afterMs) {
    for (const { demands } of this.stations) demands.disturb();
    if (how === 'closed') {
      await this.untilPublished();
      for (const { failSafe } of this.stations) failSafe.isExiting = true;
      void this.crosscheck.service.close();
      for (const station of this.stations)
        if (station.spell && station.failSafe.holds === 'no') station.fail('fails safe', 'no stop on exit');
      const deadline = this.now + EXIT_WAIT_MS;
      do await this.clock.pass(100);
      while (this.now < deadline && this.stations.some(({ status }) => status?.mode === 'stopping'));
    }
    for (const station of this.stations) station.forget();
    await this.relaunch(afterMs);
    this.count('restarts');
  }

  heard({ station, report }) {
    station?.heard(report);
  }

  offered(frame, cable) {
    const command = (frame.command = readCommand(frame));
    const { address, name, value } = command;
    if (this.story && name !== 'setting')
      this.noteRepeated(
        `Crosscheck sends ${cable.id.at(-1)}${address} ${name}`,
        Math.round(value * 100) / 100,
      );
    if (address !== 0) {
      const station = this.on(cable).find(({ id }) => id.address === address);
      if (station) station.offered(command);
      else this.fail('addressed', `nothing on ${cable.id} has address ${address}`);
    } else if (name !== 'stop') this.fail('addressed', 'only a stop may go to address 0');
    else for (const { stops } of this.on(cable)) stops.offeredToAll();
  }
}
