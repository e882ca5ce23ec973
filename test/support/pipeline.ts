import { Simulation } from '#electron/simulator/simulation';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { openDecoder } from '#shared/protocols/protocol';

export const bytes = (hex) => Uint8Array.from(Buffer.from(hex.replace(/\s/g, ''), 'hex'));

/** A frame as candump writes it: `1F4#01020000459C4000`. Eight digits of identifier make it extended. */
export function frame(text) {
  const [id, data] = text.split('#');
  return { id: parseInt(id, 16), extended: id.length > 3, data: bytes(data) };
}

/** Runs payloads through one decoder, and gives all that it said. */
export function decodeAll(protocol, payloads, config = {}) {
  const decode = openDecoder(protocol, completeConfig(config));
  const list = [];
  const rows = [];
  const counts = { decoded: 0, ignored: 0, damaged: 0 };
  const sink = {
    reading: (signal, reading) => list.push({ signal, ...reading }),
    confirm() {},
    row: (table, key, row) => rows.push({ table, key, row }),
    endFrame: (outcome) => counts[outcome]++,
  };
  for (const payload of payloads) decode(payload, sink, 0);
  const latest = Object.fromEntries(list.map(({ signal, ...reading }) => [signal, reading]));
  return { list, latest, counts, rows };
}

/** The real pipeline on a clock that the test drives. A link's name starts with its protocol: `rotax=a`. */
export class Rig {
  events = [];
  private topics = {};
  private links = new Set();
  pipeline;

  constructor(config = {}, saved = undefined) {
    this.pipeline = new Pipeline(firstCheckpoint(completeConfig(config), saved));
  }

  setLink(link, state, t = this.pipeline.now) {
    this.links.add(link);
    this.pipeline.feed({ kind: 'link', t, link, protocol: link.split('=')[0], state });
  }

  receive(link, payload, t = this.pipeline.now) {
    if (!this.links.has(link)) this.setLink(link, 'up', t);
    this.pipeline.feed({ kind: 'traffic', t, link, direction: 'rx', payload });
  }

  act(action, payload) {
    this.pipeline.feed({ kind: 'action', t: this.pipeline.now, name: action.name, payload });
  }

  wait(ms) {
    this.pipeline.advance(this.pipeline.now + ms);
  }

  get(signal) {
    return this.pipeline.board().get(signal);
  }

  topic(topic) {
    const { topics, events } = this.pipeline.takeUpdate();
    Object.assign(this.topics, topics);
    this.events.push(...events);
    return this.topics[topic.name] ?? topic.initial;
  }

  /** Every alert raised so far, cleared or not. */
  raised() {
    this.events.push(...this.pipeline.takeEvents());
    return this.events.filter(({ kind }) => kind === 'alert');
  }
}

/** A scenario wired to a rig. `playTo` runs both up to a time in milliseconds. */
export function simulate(scenario) {
  const rig = new Rig(scenario.config);
  const simulation = new Simulation(scenario, false, (bus, payload, t) => rig.receive(bus.id, payload, t));
  const playTo = (t) => {
    simulation.advance(t);
    rig.pipeline.advance(t);
  };
  return { rig, playTo };
}
