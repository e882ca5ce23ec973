import { turbineControl } from '#electron/services/control/turbine/service';
import { CommandRouter } from '#electron/core/command-router';
import { jetcatPort } from '#electron/simulator/jetcat/port';
import { parkedWorld, SIMULATION_STEP_MS } from '#electron/simulator/scenario';
import { completeConfig } from '#shared/config/schema';
import { loadBenchProfile, benchProfileTopic } from '#shared/ipc/bench-profile';
import { armTurbine, holdStart, turbineControlTopic } from '#shared/ipc/turbine';
import { decodeCommand, packetsIn } from '#shared/protocols/jetcat/index';
import { UNAVAILABLE } from '#shared/signals/reading';

export const PORTS = ['jetcat=serial:/dev/a', 'jetcat=serial:/dev/b'];
export const ENGINE = { link: PORTS[0], address: 1 };

/** A cable with simulated ECUs at its far end. Each direction can be cut or slowed without the host being told. */
class Wire {
  up = true;
  carries = { tx: true, rx: true };
  delayMs = 0;
  bitrates = [];
  inFlight = { tx: [], rx: [] };

  constructor(chain, commanded) {
    this.device = jetcatPort({ world: parkedWorld(), commanded }, chain);
  }

  put(direction, payload, t) {
    if (this.up && this.carries[direction]) this.inFlight[direction].push({ payload, at: t + this.delayMs });
  }

  *arrivals(direction, t) {
    while (this.inFlight[direction][0]?.at <= t) yield this.inFlight[direction].shift().payload;
  }
}

/** The real control service and command gate, between simulated ECUs and pages, on a clock that the test drives. */
export class Bench {
  t = 0;
  /** Every packet handed to a link, and whether the link took it. */
  offered = [];
  events = [];
  readings = {};
  topics = {};
  private conditions = {};
  private listeners = [];
  private timers = [];
  private pages = 0;

  constructor({
    turbine = {},
    channels = [],
    ports = [[{ fast: true }]],
    allowControl = true,
    commanded = true,
    dataDir = 'nowhere',
    mode = 'simulation',
  } = {}) {
    this.config = completeConfig({ allowControl, turbine, channels });
    this.wires = Object.fromEntries(ports.map((chain, index) => [PORTS[index], new Wire(chain, commanded)]));
    this.wire = this.wires[PORTS[0]];
    this.page = this.openPage();
    this.router = new CommandRouter({
      controlAllowed: () => allowControl,
      controlChanged() {},
      accepted() {},
    });
    this.service = turbineControl({
      dataDir,
      mode,
      now: () => this.t,
      config: () => this.config,
      reading: (signal) => this.readings[signal] ?? UNAVAILABLE,
      links: {
        list: () => Object.keys(this.wires).map((id) => ({ id, config: { protocol: 'jetcat' } })),
        send: (link, payload) => this.transmit(link, payload),
        setBitrate: async (link, bitrate) => this.wires[link].bitrates.push(bitrate),
      },
      reportActivity: (describe) => (this.activity = describe),
      onInput: (listener) => this.listeners.push(listener),
      every: (periodMs, tick) => this.timers.push({ periodMs, tick, dueAt: periodMs }),
      handle: (command, handler) => this.router.handle(command, handler),
      publish: (topic, value) => (this.topics[topic.name] = value),
      alert: (id, alert) => (this.conditions[id] = alert?.text),
      log: (event) => this.events.push(event),
    });
    for (const link of Object.keys(this.wires)) this.plug(true, link);
    this.pass(2000);
  }

  /** A page is well until the test sets `hungAt` or `gone`. */
  openPage() {
    const page = {
      id: ++this.pages,
      label: `Page ${this.pages}`,
      viewOnly: false,
      hungAt: undefined,
      gone: false,
    };
    return Object.assign(page, {
      silentForMs: () => (page.gone ? Infinity : this.t - (page.hungAt ?? this.t)),
    });
  }

  plug(up, link = PORTS[0]) {
    Object.assign(this.wires[link], { up, inFlight: { tx: [], rx: [] } });
    this.tell({ kind: 'link', link, protocol: 'jetcat', state: up ? 'up' : 'down' });
  }

  pass(ms) {
    for (const end = this.t + ms; this.t < end;) {
      this.t += 10;
      for (const [link, wire] of Object.entries(this.wires)) {
        const reply = (payload) => wire.put('rx', payload, this.t);
        for (const payload of wire.arrivals('tx', this.t)) wire.device.receive(payload, reply);
        if (this.t % SIMULATION_STEP_MS === 0) wire.device.step(this.t, reply);
        for (const payload of wire.arrivals('rx', this.t)) this.receive(payload, link);
      }
      for (const timer of this.timers.filter(({ dueAt }) => dueAt <= this.t)) {
        timer.dueAt += timer.periodMs;
        timer.tick();
      }
    }
  }

  /** Passes time until something holds, and gives how long that took. */
  until(holds, withinMs = 120_000) {
    const from = this.t;
    while (!holds()) {
      if (this.t - from > withinMs) throw new Error(`still not so after ${withinMs} ms: ${holds}`);
      this.pass(10);
    }
    return this.t - from;
  }

  receive(payload, link = PORTS[0]) {
    this.tell({ kind: 'traffic', link, direction: 'rx', payload });
  }

  /** Gives the command's answer, or `refused: REASON`. */
  async send({ name }, payload = {}, page = this.page) {
    const result = await this.router.dispatch(name, payload, page);
    return result.ok ? result.value : `refused: ${result.reason}`;
  }

  ask(command, payload = {}, page = this.page) {
    return this.send(command, { engine: ENGINE, ...payload }, page);
  }

  /** Holds Start down as the page does. */
  async hold(ms, payload = {}) {
    for (let heldMs = 0; heldMs <= ms; heldMs += 100) {
      const answer = await this.ask(holdStart, { heldMs, ...payload });
      if (answer !== false) return answer;
      this.pass(100);
    }
    return false;
  }

  async start(payload = {}) {
    const { engine = ENGINE } = payload;
    await this.ask(armTurbine, { engine });
    await this.hold(1000, payload);
    this.until(() => this.status(engine).phase === 'running');
    return this;
  }

  /** Gives the profile's id, or the refusal. */
  async load(text, fileName = 'test.json') {
    const base64 = Buffer.from(typeof text === 'string' ? text : JSON.stringify(text)).toString('base64');
    return (await this.ask(loadBenchProfile, { fileName, base64 })) ?? this.topics[benchProfileTopic.name].id;
  }

  status({ link, address } = ENGINE) {
    return this.topics[turbineControlTopic.name].find(
      (status) => status.link === link && status.address === address,
    );
  }

  alerts() {
    return Object.values(this.conditions).filter(Boolean);
  }

  /** What went out since a time, as `name value`. */
  sent(since = 0, link = PORTS[0]) {
    return this.offered
      .filter((packet) => packet.taken && packet.t >= since && packet.link === link)
      .map(({ name, value }) => `${name} ${value}`);
  }

  private transmit(link, payload) {
    const [packet] = packetsIn(payload);
    const taken = this.config.allowControl && this.wires[link].up;
    this.offered.push({ t: this.t, link, address: packet.address, taken, ...decodeCommand(packet) });
    if (taken) this.wires[link].put('tx', payload, this.t);
    return taken;
  }

  private tell(input) {
    for (const listener of this.listeners) listener({ t: this.t, ...input });
  }
}
