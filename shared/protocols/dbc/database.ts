import type { SignalDefinition, SignalTable } from '../../signals/signal';
import type { CanFrame } from '../protocol';
import { pgnOf, sourceOf, withoutPriority } from './j1939';
import { lifetimeFor } from './lifetime';
import { frameKey, signalName, type DbcMessage, type DbcSignal, type Problem } from './model';
import { sameTexts, type DbcTexts } from './options';
import { parseDbc } from './parse';

export interface FileSummary {
  readonly name: string;
  readonly messages: number;
  readonly signals: number;
  /** Each begins with its line. */
  readonly problems: readonly string[];
}

const FINEST_STEP = 1e-6;
const FLOAT_STEP = 0.01;

function definitionOf({ cycleMs }: DbcMessage, signal: DbcSignal): SignalDefinition {
  const { name, unit, factor, offset, type, condition, meanings } = signal;
  const resolution = Math.abs(factor) * (type === 'float' ? FLOAT_STEP : 1) || 1;
  const step = Math.min(1, Math.max(FINEST_STEP, 10 ** Math.round(Math.log10(resolution))));
  return {
    label: name.replaceAll('_', ' ').trim() || name,
    quantity: 'number',
    unit: { symbol: unit, step },
    lifetimeMs: lifetimeFor(condition ? undefined : cycleMs),
    ...(meanings && { stateName: (value) => meanings.get(Math.round((value - offset) / factor)) }),
  };
}

/** Several DBC files as one. Where two have the same identifier or name, the first has it. */
export class Database {
  readonly files: readonly FileSummary[];
  readonly signals: SignalTable;
  private readonly byKey = new Map<number, DbcMessage>();
  private readonly byPgn = new Map<number, DbcMessage[]>();
  private readonly names = new Set<string>();

  constructor(readonly texts: DbcTexts) {
    this.files = Object.entries(texts).map(([name, text], index, all) =>
      // One file under two names is no conflict.
      this.addFile(name, all.findIndex(([, other]) => other === text) === index ? text : ''),
    );
    const definitions = [...this.byKey.values()].flatMap((message) =>
      message.signals.map((signal) => [signalName(message, signal), definitionOf(message, signal)] as const),
    );
    this.signals = Object.fromEntries(definitions);
  }

  /** Where the files give one J1939 group to several senders, another sender's frame is none of theirs. */
  find(frame: CanFrame): DbcMessage | undefined {
    const exact = this.byKey.get(frameKey(frame));
    const group = exact || !frame.extended ? undefined : this.byPgn.get(pgnOf(frame.id));
    if (!group || group.length === 1) return exact ?? group?.[0];
    return (
      group.find(({ id }) => withoutPriority(id) === withoutPriority(frame.id)) ??
      group.find(({ id }) => sourceOf(id) === ANY_SOURCE)
    );
  }

  private addFile(name: string, text: string): FileSummary {
    const parsed = parseDbc(text);
    const problems: Problem[] = [...parsed.problems];
    const added = parsed.messages.filter((message) => {
      const cause = this.add(message);
      if (cause) problems.push({ line: message.line, cause });
      return !cause;
    });
    return {
      name,
      messages: added.length,
      signals: added.reduce((sum, { signals }) => sum + signals.length, 0),
      problems: problems.sort((a, b) => a.line - b.line).map(({ line, cause }) => `line ${line}: ${cause}`),
    };
  }

  private add(message: DbcMessage): string | undefined {
    const earlier = this.byKey.get(frameKey(message));
    if (earlier) return `${message.name} has the identifier of ${earlier.name}`;
    if (this.names.has(message.name)) return `another message is called ${message.name}`;
    this.names.add(message.name);
    this.byKey.set(frameKey(message), message);
    const pgn = pgnOf(message.id);
    if (message.j1939) this.byPgn.set(pgn, [...(this.byPgn.get(pgn) ?? []), message]);
    return undefined;
  }
}

/** The null address, which files write for a group that anyone may send. */
const ANY_SOURCE = 0xfe;

/** Those of the run and of a replay, with room to spare. */
const KEPT = 4;
let recent: Database[] = [];

/** A configuration is copied often and its files seldom change, so they are parsed only when they do. */
export function databaseOf(texts: DbcTexts): Database {
  const database = recent.find((known) => sameTexts(known.texts, texts)) ?? new Database(texts);
  recent = [database, ...recent.filter((other) => other !== database)].slice(0, KEPT);
  return database;
}
