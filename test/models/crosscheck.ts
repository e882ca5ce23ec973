import { CommandRouter } from '#electron/core/command-router';
import { UNAVAILABLE } from '#shared/signals/reading';

/** One life of the program: a real service behind the real command gate, in a world that outlasts it. */
export class Crosscheck {
  alive = true;
  topics = {};
  /** The text of each standing alert, by its id. */
  alerts = new Map();
  private readonly listeners = [];

  constructor(
    private readonly world,
    service,
    private readonly protocol,
  ) {
    const { clock, cables } = world;
    this.startedAt = clock.now;
    this.router = new CommandRouter({
      controlAllowed: () => world.config.allowControl,
      controlChanged() {},
      accepted() {},
    });
    this.service = service({
      dataDir: 'nowhere',
      store: {
        read: () => world.stored && { notes: world.stored.notes, ageMs: clock.now - world.stored.at },
        write: async (notes) => void (this.alive && (world.stored = { notes, at: clock.now })),
      },
      // Whatever an ended life still waits for is overdue.
      now: () => (this.alive ? clock.now - this.startedAt : Infinity),
      config: () => world.config,
      reading: (signal) => world.readings[signal] ?? UNAVAILABLE,
      activity: () => world.activity,
      reportActivity() {},
      links: {
        list: () =>
          cables.map(({ id, portUp }) => ({
            id,
            protocol,
            config: { protocol },
            state: portUp ? 'up' : 'down',
          })),
        send: (link, payload) => this.send(link, payload),
      },
      onInput: (listener) => this.listeners.push(listener),
      every: (periodMs, tick) => clock.every(periodMs, () => this.alive && void tick()),
      handle: (command, handler) => this.router.handle(command, handler),
      publish: (topic, value) => (this.topics[topic.name] = value),
      alert: (id, alert) =>
        alert ? this.alerts.set(id, alert.text) : this.alerts.size > 0 && this.alerts.delete(id),
      log: ({ text }) => this.alive && world.note(`Crosscheck logs: ${text}`),
    });
    for (const cable of cables) {
      cable.atHost = (payload) => this.receive(cable, payload);
      this.announce(cable);
    }
  }

  tell(input) {
    input.t = this.world.clock.now - this.startedAt;
    if (this.alive) for (const listener of this.listeners) listener(input);
  }

  announce({ id, portUp }) {
    this.tell({ kind: 'link', link: id, protocol: this.protocol, state: portUp ? 'up' : 'down' });
  }

  private receive(cable, payload) {
    if (!this.alive) return;
    this.world.heard(payload, cable);
    this.tell({ kind: 'traffic', link: cable.id, direction: 'rx', payload });
  }

  private send(link, payload) {
    const cable = this.world.cables.find(({ id }) => id === link);
    if (!this.alive || !this.world.config.allowControl) return false;
    this.world.offered(payload, cable);
    if (cable.portUp) cable.toDevice(payload);
    return cable.portUp;
  }
}
