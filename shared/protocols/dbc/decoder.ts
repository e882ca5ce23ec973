import { ok, type Reading } from '../../signals/reading';
import type { CanFrame, Decode, DecoderContext } from '../protocol';
import { Bits } from './bits';
import { databaseOf } from './database';
import { indicatorReader, sourceOf } from './j1939';
import { learnLifetime, lifetimeFor, type Pace } from './lifetime';
import { signalName, type DbcMessage, type DbcSignal } from './model';
import type { DbcOptions } from './options';

class Field {
  readonly name: string;
  readonly multiplexor: Field | undefined;
  private readonly pages: readonly (readonly [number, number])[];
  private readonly bits: Bits;
  private readonly meanings: DbcSignal['meanings'];
  private readonly indicator: ReturnType<typeof indicatorReader> | undefined;

  constructor(message: DbcMessage, signal: DbcSignal) {
    const { condition } = signal;
    this.name = signalName(message, signal);
    this.multiplexor = condition && new Field(message, condition.multiplexor);
    this.pages = condition?.ranges ?? [];
    this.bits = new Bits(signal);
    this.meanings = signal.meanings;
    this.indicator = message.j1939 ? indicatorReader(signal) : undefined;
  }

  /** The frame's own length counts, and not the declared one: real frames are often shorter or longer. */
  isIn(data: Uint8Array): boolean {
    if (this.bits.last >= data.length) return false;
    return !this.multiplexor || this.multiplexor.shows(this.pages, data);
  }

  read(data: Uint8Array): Reading {
    const raw = this.bits.raw(data);
    const value = this.bits.scaled(raw);
    return this.indicator?.(raw, value) ?? ok(value, this.meanings?.get(raw));
  }

  private shows(pages: Field['pages'], data: Uint8Array): boolean {
    if (!this.isIn(data)) return false;
    const page = this.bits.raw(data);
    for (const range of pages) if (page >= range[0] && page <= range[1]) return true;
    return false;
  }
}

export function createDecoder(context: DecoderContext<DbcOptions>): Decode<CanFrame> {
  const database = databaseOf(context.options.texts);
  const paces = context.memory<Record<string, Pace>>({});
  /** Made as messages are met, since a bus uses few of a large file's. */
  const known = new Map<DbcMessage, { key: string; fields: Field[] }>();

  return (frame, sink, t) => {
    const message = database.find(frame);
    if (!message) return sink.endFrame('ignored');
    const { name, signals, j1939, cycleMs } = message;
    let layout = known.get(message);
    if (!layout) {
      layout = { key: `dbc.${name}`, fields: signals.map((signal) => new Field(message, signal)) };
      known.set(message, layout);
    }

    const sender = j1939 ? sourceOf(frame.id) : 0;
    const suffix = sender === 0 ? '' : `@${sender}`;
    const lifetimeMs = cycleMs ? lifetimeFor(cycleMs) : learnLifetime(paces, layout.key + suffix, t);
    const origin = { sender, lifetimeMs };
    for (const field of layout.fields) {
      if (!field.isIn(frame.data)) continue;
      // A multiplexed signal comes round more slowly than its message, at a pace that no file gives.
      const own = field.multiplexor && { sender, lifetimeMs: learnLifetime(paces, field.name + suffix, t) };
      sink.reading(field.name, field.read(frame.data), own ?? origin);
    }
    sink.endFrame('decoded');
  };
}
