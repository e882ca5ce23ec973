import { afterEach, beforeEach, vi } from 'vitest';
import { Simulation } from '#electron/simulator/simulation';
import { completeConfig } from '#shared/config/schema';
import { frame, Rig } from './pipeline';

export const frameText = ({ id, data }) =>
  `${id.toString(16).padStart(8, '0')}#${Buffer.from(data).toString('hex')}`.toUpperCase();

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers({ now: 0 }));
  afterEach(() => void vi.useRealTimers());
}

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

/** A service on one CAN link with simulated devices, and the real pipeline listening. It needs `useFakeClock`. */
export class ServiceRig {
  sent = [];
  topics = {};
  alerts = {};
  activity = undefined;
  pageSilentForMs = 0;
  /** Stands between the service and the devices: false loses the frame. */
  carries = () => true;
  private state = 'up';
  private handlers = {};
  private listeners = [];

  constructor(service, protocol, config, devices = []) {
    this.config = completeConfig({ allowControl: true, ...config });
    this.link = `${protocol}=simulator:0`;
    this.monitors = new Rig(this.config);
    const simulation = new Simulation({ devices: () => devices }, true, (_, payload) =>
      queueMicrotask(() => this.receive(payload)),
    );
    setInterval(() => {
      simulation.advance(Date.now());
      this.monitors.pipeline.advance(Date.now());
    }, 20);

    this.service = service({
      dataDir: 'data',
      now: Date.now,
      config: () => this.config,
      activity: () => this.activity,
      links: {
        list: () => [{ id: this.link, protocol, state: this.state }],
        send: (_, payload) => {
          if (this.state === 'down') return false;
          this.sent.push({ t: Date.now(), text: frameText(payload) });
          if (this.carries(frameText(payload)))
            for (const bus of simulation.buses) simulation.deliver(bus, payload);
          return true;
        },
      },
      onInput: (listener) => this.listeners.push(listener),
      every: (periodMs, tick) => setInterval(tick, periodMs),
      handle: (command, handler) => (this.handlers[command.name] = handler),
      publish: (topic, value) => (this.topics[topic.name] = value),
      alert: (id, alert) => (this.alerts[id] = alert?.text),
      log() {},
    });
  }

  receive(payload) {
    if (this.state === 'down') return;
    if (typeof payload === 'string') payload = frame(payload);
    this.monitors.receive(this.link, payload, Date.now());
    for (const listener of this.listeners)
      listener({ kind: 'traffic', link: this.link, direction: 'rx', payload });
  }

  configure(config) {
    this.config = completeConfig({ allowControl: true, ...config });
    for (const listener of this.listeners) listener({ kind: 'config', config: this.config });
  }

  setLink(state) {
    this.state = state;
    for (const listener of this.listeners) listener({ kind: 'link', link: this.link, state });
  }

  /** Gives the command's result, or `refused: REASON`. */
  async command(command, payload) {
    const client = { silentForMs: () => this.pageSilentForMs };
    try {
      return await this.handlers[command.name](command.payload.parse(payload), client);
    } catch (error) {
      return `refused: ${error.message}`;
    }
  }

  texts(pattern = /./) {
    return this.sent.map(({ text }) => text).filter((text) => pattern.test(text));
  }
}
