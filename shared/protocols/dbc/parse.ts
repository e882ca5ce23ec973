import { spanOf } from './bits';
import type { DbcFile, DbcMessage, DbcSignal, Problem } from './model';
import { statementsOf, type Statement } from './statements';

const NAME = String.raw`(\w{1,128})`;
const NUMBER = String.raw`\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)\s*`;
const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"`;

const MESSAGE = new RegExp(String.raw`^BO_\s+(\d+)\s+${NAME}\s*:\s*\d+(?:\s|$)`);
const SIGNAL = new RegExp(
  String.raw`^SG_\s+${NAME}(?:\s+(?=[mM])(?:m(\d+))?(M)?)?\s*:\s*(\d+)\s*\|\s*(\d+)\s*@\s*([01])\s*([-+])\s*` +
    String.raw`\(${NUMBER},${NUMBER}\)\s*\[${NUMBER}\|${NUMBER}\]\s*"([^"]*)"`,
);
const ABOUT_SIGNAL = new RegExp(String.raw`^\w+\s+(\d+)\s+${NAME}\s*(.*)$`, 's');
const MEANING = new RegExp(String.raw`(?<![\d.])(-?\d+)(?:\.0*)?\s*${QUOTED}`, 'g');
const ATTRIBUTE = /^\w+\s+"([^"]*)"\s*(?:(BO_|SG_|BU_|EV_)\s+(\w+)\s+)?(.*)$/s;

/** Statements that say nothing about how a frame is read. */
const OF_NO_CONCERN =
  /^(VERSION|NS_|NS_DESC_|BS_|BU_\w*|CM_|EV_\w*|ENVVAR_DATA_|BO_TX_BU_|BA_\w+_|SIG_GROUP_|SIG_TYPE_REF_|SGTYPE_\w*|CAT_\w*|FILTER)$/;

/** Where Vector's editor keeps signals that belong to no frame. */
const NO_FRAME = 'VECTOR__INDEPENDENT_SIG_MSG';
const J1939_FORMAT = /^(3|J1939PG)$/;
const LONGEST_FRAME = 64;
const LONGEST_TEXT = 100;

class BadLine extends Error {}

const printable = (text: string): string =>
  text
    .replace(/\p{Cc}/gu, ' ')
    .trim()
    .slice(0, LONGEST_TEXT);
const unquoted = (value: string): string =>
  /^"([^"]*)"/.exec(value)?.[1] ?? /^[^\s;]*/.exec(value)?.[0] ?? '';

function meaningsIn(text: string): Map<number, string> {
  const pairs = [...text.matchAll(MEANING)];
  return new Map(
    pairs.map(([, raw, meaning = '']) => [Number(raw), printable(meaning.replaceAll('\\"', '"'))]),
  );
}

function signalOf({ line, text }: Statement): DbcSignal {
  const [, name, page, multiplexor, start, length, order, sign, ...rest] = SIGNAL.exec(text) ?? [];
  if (!name) throw new BadLine('expected SG_ NAME : START|LENGTH@1+ (FACTOR,OFFSET) [MIN|MAX] "UNIT"');
  const [factor = 1, offset = 0, min = 0, max = 0] = rest.slice(0, 4).map(Number);
  const layout = { start: Number(start), length: Number(length), motorola: order === '0' };
  const bits = 8 * LONGEST_FRAME;
  if (
    layout.length < 1 ||
    Math.max(layout.start, layout.length) > bits ||
    spanOf(layout).last >= LONGEST_FRAME
  )
    throw new BadLine(`${name} does not lie within a frame`);
  if (!Number.isFinite(factor + offset)) throw new BadLine(`the scale of ${name} is out of range`);
  return {
    name,
    line,
    ...layout,
    type: sign === '-' ? 'signed' : 'unsigned',
    factor,
    offset,
    max: max > min ? max : undefined,
    unit: printable(rest[4] ?? ''),
    isMultiplexor: multiplexor !== undefined,
    page: page === undefined ? undefined : Number(page),
  };
}

class Parser {
  private readonly problems: Problem[] = [];
  /** By their number as the file writes it. */
  private readonly messages = new Map<number, DbcMessage>();
  private readonly tables = new Map<string, Map<number, string>>();
  /** The file's own attributes and the defaults by name, and a message's by its number and name. */
  private readonly attributes = new Map<string, string>();
  private readonly longNames = new Map<{ name: string }, string>();
  /** `null` after a line that gave no frame, whose signals must not join the message before it. */
  private current: DbcMessage | null | undefined;
  private previous = '';

  read(source: string): DbcFile {
    for (const statement of statementsOf(source)) {
      try {
        this.take(statement);
      } catch (error) {
        if (!(error instanceof BadLine)) throw error;
        this.problems.push({ line: statement.line, cause: error.message });
      }
    }
    for (const [number, message] of this.messages) this.finish(number, message);
    return { messages: [...this.messages.values()], problems: this.problems };
  }

  private take(statement: Statement): void {
    const { keyword, text } = statement;
    if (keyword === 'BO_') this.addMessage(statement);
    else if (keyword === 'SG_') this.addSignal(statement);
    else if (keyword === 'VAL_TABLE_') this.tables.set(text.split(/\s+/)[1] ?? '', meaningsIn(text));
    else if (keyword === 'BA_' || keyword === 'BA_DEF_DEF_') this.addAttribute(statement);
    else if (['VAL_', 'SIG_VALTYPE_', 'SG_MUL_VAL_'].includes(keyword)) this.describeSignal(statement);
    else if (!OF_NO_CONCERN.test(keyword)) {
      // The list of nodes may have a line for each.
      if (this.previous === 'BU_' && /^[\w\s]+$/.test(text)) return;
      // Unless it looks like a signal, it may have been the start of another message.
      if (!text.includes('@')) this.current &&= null;
      throw new BadLine(`"${printable(text.slice(0, 40))}" is not part of a DBC file`);
    }
    this.previous = keyword;
  }

  private addMessage({ line, text }: Statement): void {
    this.current = null;
    const [, digits, name] = MESSAGE.exec(text) ?? [];
    if (!name) throw new BadLine('expected BO_ NUMBER NAME: LENGTH, so its signals are left out too');
    if (name === NO_FRAME) return;
    const number = Number(digits);
    const id = number % 2 ** 31;
    if (number >= 2 ** 32 || id >= 2 ** 29) throw new BadLine(`the identifier of ${name} has over 29 bits`);
    const earlier = this.messages.get(number);
    if (earlier) throw new BadLine(`${name} has the identifier of ${earlier.name}`);
    // Some tools leave out the bit that marks an extended identifier.
    const extended = number >= 2 ** 11;
    this.current = { name, line, id, extended, j1939: false, cycleMs: undefined, signals: [] };
    this.messages.set(number, this.current);
  }

  private addSignal(statement: Statement): void {
    if (this.current === undefined) throw new BadLine('a signal comes before any message');
    if (!this.current) return;
    const signal = signalOf(statement);
    if (this.current.signals.some(({ name }) => name === signal.name))
      throw new BadLine(`${this.current.name} already has a signal called ${signal.name}`);
    this.current.signals.push(signal);
  }

  private find(number: string | undefined, name: string | undefined): DbcSignal | undefined {
    return this.messages.get(Number(number))?.signals.find((signal) => signal.name === name);
  }

  private describeSignal({ keyword, text }: Statement): void {
    const [, number, name, rest = ''] = ABOUT_SIGNAL.exec(text) ?? [];
    // A VAL_ with no number is about an environment variable.
    if (!name && keyword !== 'VAL_') throw new BadLine(`expected ${keyword} NUMBER SIGNAL`);
    const signal = this.find(number, name);
    if (!signal) return;
    if (keyword === 'VAL_') {
      signal.meanings = this.tables.get(unquoted(rest)) ?? meaningsIn(rest);
      return;
    }
    const cause =
      keyword === 'SIG_VALTYPE_' ? setType(signal, rest) : this.setCondition(signal, number, rest);
    if (cause === undefined) return;
    signal.doubtful = true;
    throw new BadLine(`${cause}, so ${signal.name} is left out`);
  }

  private setCondition(signal: DbcSignal, number: string | undefined, text: string): string | undefined {
    const [, name, list = ''] = /^(\w+)\s([^;]*)/.exec(text) ?? [];
    const multiplexor = this.find(number, name);
    if (!multiplexor) return 'it names no multiplexor of this message';
    const ranges = list.split(',').map((range) => {
      const [, from, to] = /^(\d+)\s*-\s*(\d+)$/.exec(range.trim()) ?? [];
      return [Number(from), Number(to)] as const;
    });
    if (ranges.some(([from]) => Number.isNaN(from))) return 'expected ranges such as 0-0, 3-5';
    const earlier = signal.condition?.multiplexor === multiplexor ? signal.condition.ranges : [];
    signal.condition = { multiplexor, ranges: [...earlier, ...ranges] };
    return undefined;
  }

  private addAttribute({ keyword, text }: Statement): void {
    const [, name, kind, number = '', rest = ''] = ATTRIBUTE.exec(text) ?? [];
    if (name === undefined) throw new BadLine(`expected ${keyword} "NAME" and a value`);
    const value = unquoted(kind === 'SG_' ? rest.replace(/^\w+\s*/, '') : rest);
    const owner = kind === 'SG_' ? this.find(number, unquoted(rest)) : this.messages.get(Number(number));
    if (/^System(Message|Signal)LongSymbol$/.test(name)) {
      if (kind && owner && /^\w{1,128}$/.test(value)) this.longNames.set(owner, value);
    } else if (kind === 'BO_') this.attributes.set(`${Number(number)} ${name}`, value);
    else if (!kind && (keyword === 'BA_' || !this.attributes.has(name))) this.attributes.set(name, value);
  }

  private finish(number: number, message: DbcMessage): void {
    const attribute = (name: string): string =>
      this.attributes.get(`${number} ${name}`) ?? this.attributes.get(name) ?? '';
    const format = attribute('VFrameFormat');
    const isJ1939 = format ? J1939_FORMAT.test(format) : attribute('ProtocolType') === 'J1939';
    message.j1939 = isJ1939 && message.extended;
    const cycleMs = Number(attribute('GenMsgCycleTime'));
    message.cycleMs = cycleMs > 0 && Number.isFinite(cycleMs) ? cycleMs : undefined;

    for (const each of [message, ...message.signals]) each.name = this.longNames.get(each) ?? each.name;
    const roots = message.signals.filter(({ isMultiplexor, page }) => isMultiplexor && page === undefined);
    const multiplexor = roots.length === 1 ? roots[0] : undefined;
    for (const signal of message.signals) {
      const { page } = signal;
      if (page !== undefined && multiplexor) signal.condition ??= { multiplexor, ranges: [[page, page]] };
    }
    message.signals = message.signals.filter((signal) => {
      if (signal.doubtful || canBeSelected(signal)) return !signal.doubtful;
      this.problems.push({ line: signal.line, cause: `${signal.name} has no sound multiplexor` });
      return false;
    });
  }
}

function setType(signal: DbcSignal, text: string): string | undefined {
  const code = /^(?::\s*)?([012])\s*(?:;|$)/.exec(text)?.[1];
  if (code === undefined) return 'expected 0, 1 for a float or 2 for a double';
  if (code === '0') return undefined;
  // Files mix up the two codes, and the length leaves no doubt.
  if (signal.length !== 32 && signal.length !== 64) return 'a float has 32 or 64 bits';
  signal.type = 'float';
  return undefined;
}

/** Deeper than any real file, so a chain of this length is a circle. */
const MAX_MULTIPLEXORS = 16;

function canBeSelected({ condition, page, doubtful }: DbcSignal, depth = 0): boolean {
  if (doubtful || depth > MAX_MULTIPLEXORS) return false;
  return condition ? canBeSelected(condition.multiplexor, depth + 1) : page === undefined;
}

/** Reads all that it can, and never throws. */
export function parseDbc(source: string): DbcFile {
  return new Parser().read(source);
}
