import { catalogueOf } from '#shared/config/catalogue';
import { Refusal } from '#shared/errors';
import { isLost, planChannels } from '#shared/monitor/channels/plan';
import { engineSpec, sameEngine, type EngineId } from '#shared/monitor/turbine/options';
import type { Input } from '#shared/pipeline/input';
import {
  BROADCAST,
  emptyFrame,
  encodeCommand,
  jetcat,
  layoutOf,
  readFrames,
  STOP,
  type Packet,
  type PartialFrame,
} from '#shared/protocols/jetcat/index';
import { isCanFrame } from '#shared/protocols/protocol';
import { KNOT } from '#shared/signals/units';
import type { ServiceContext } from '../../../core/service';
import { withdrawAlerts } from './alerts';
import { Engine } from './engine';
import { BEAT_MS } from './host';
import type { Memory } from './memory';

const GENERAL_STOP = encodeCommand(BROADCAST, 0, STOP);
/** It ends before anyone can have armed and held Start again. */
const GENERAL_STOP_MS = 1000;

interface Port {
  readonly frame: PartialFrame;
  up: boolean;
}

/** Every engine heard on any JetCat link. A command reaches an engine only through the link that it was heard on. */
export class Fleet {
  engines: readonly Engine[] = [];
  closing = false;
  private readonly ports = new Map<string, Port>();
  private generalStop: { readonly until: number; nextAt: number } | undefined;

  constructor(
    private readonly context: ServiceContext,
    private readonly memory: Memory,
  ) {}

  feed(input: Input): void {
    if (input.kind === 'link' && input.protocol === jetcat.id) {
      this.ports.set(input.link, { frame: emptyFrame(), up: input.state === 'up' });
      if (input.state !== 'up') for (const engine of this.on(input.link)) engine.linkLost();
      if (input.state === 'removed') {
        this.ports.delete(input.link);
        for (const engine of this.on(input.link)) this.forget(engine);
      } else if (this.context.config().allowControl) {
        // A stop that waits must be in view even if its engine is never heard.
        for (const id of this.memory.stopsOn(input.link, this.context.now())) this.add(id, true);
      }
    } else if (input.kind === 'traffic' && input.direction === 'rx' && !isCanFrame(input.payload)) {
      const port = this.ports.get(input.link);
      if (port) readFrames(port.frame, input.payload, (packet) => this.hear(input.link, packet));
    }
  }

  on(link: string): Engine[] {
    return this.engines.filter(({ id }) => id.link === link);
  }

  get(id: EngineId): Engine {
    const engine = this.find(id);
    if (!engine) throw new Refusal(`No ECU with address ${id.address} has been heard on ${id.link}.`);
    return engine;
  }

  /** An engine on which something is to begin. What began during the exit would be left with nobody to end it. */
  toBegin(id: EngineId): Engine {
    if (this.closing) throw new Refusal('Crosscheck is closing.');
    return this.get(id);
  }

  forget(engine: Engine): void {
    this.engines = this.engines.filter((other) => other !== engine);
    withdrawAlerts(this.context, engine);
  }

  /**
   * The general call reaches any ECU that we have not heard, and each one that we have gets a stop of its own too.
   * False means that no link could take it.
   */
  stopAll(): boolean {
    const now = this.context.now();
    const taken = [...this.ports.keys()].filter((link) => this.context.links.send(link, GENERAL_STOP));
    for (const engine of this.engines) engine.stop();
    this.generalStop = { until: now + GENERAL_STOP_MS, nextAt: now + BEAT_MS };
    return taken.length > 0;
  }

  tick(): void {
    const now = this.context.now();
    if (this.generalStop && now >= this.generalStop.until) this.generalStop = undefined;
    if (this.generalStop && now >= this.generalStop.nextAt) {
      this.generalStop.nextAt += BEAT_MS;
      for (const link of this.ports.keys())
        if (this.on(link).length === 0) this.context.links.send(link, GENERAL_STOP);
    }
    for (const engine of this.engines) engine.tick();
    this.remember();
  }

  remember(): void {
    const notes = this.engines.map(({ id, controller }) => controller.note(id));
    this.memory.keep(notes, this.context.now());
  }

  private find(id: EngineId): Engine | undefined {
    return this.engines.find((engine) => sameEngine(engine.id, id));
  }

  private hear(link: string, packet: Packet | null): void {
    const layout = packet && layoutOf(packet);
    if (!packet || !layout || typeof layout === 'string') return;
    const id = { link, address: packet.address };
    (this.find(id) ?? this.add(id)).hear(packet, layout);
  }

  private add(id: EngineId, resumesStop = false): Engine {
    const { context } = this;
    const engine = new Engine(id, {
      now: () => context.now(),
      send: (bytes) => context.links.send(id.link, bytes),
      linkUp: () => this.ports.get(id.link)?.up ?? false,
      config: () => context.config().turbine,
      spec: () =>
        engineSpec(
          context.config().turbine,
          id,
          this.engines.map((each) => each.id),
        ),
      log: (text, kind) => context.log({ kind: kind ?? 'turbine', text, data: id }),
      controlAllowed: () => context.config().allowControl,
      reading: (signal) => context.reading(signal),
      isChannelLost: (name) => {
        const config = context.config();
        const planned = planChannels(config.channels, catalogueOf(config)).find(
          ({ channel }) => channel.name === name,
        );
        return !planned || isLost(planned, { get: (signal) => context.reading(signal) });
      },
      flyingSpeed: () => context.config().flight.airborneKt * KNOT,
    });
    this.engines = [...this.engines, engine];
    const note = this.memory.claim(id);
    if (note) engine.controller.recall(note, resumesStop);
    if (this.generalStop) engine.stop();
    return engine;
  }
}
