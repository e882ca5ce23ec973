import { stripVTControlCharacters } from 'node:util';
import { InputError } from '#shared/errors';
import { CLASSIC_LENGTH, quoted } from './formats/fields';
import { isDamage, type LineParser, type LoggedFrame, type TextFormat } from './formats/format';
import { TEXT_FORMATS } from './formats/registry';
import { LineSplitter, MAX_LINE_LENGTH } from './lines';
import { MAX_CHANNELS, nothingSkipped, skipLine } from './log';
import type { Lookahead } from './byte-stream';

const MAX_CHANNEL_NAME = 64;

/** More lines than this, all readable, leave no doubt about the format. */
const CONVINCING_LINES = 20;

/** A comment, an empty spreadsheet row, or an end-of-file mark. A spreadsheet's `#N/A` is no comment. */
const FILLER = /^(#(?![A-Z/0]+[!?]?[,;\t])|\/\/|[\s,;|"\p{C}]*$)/u;

/** Less the colours that `candump -c` and a terminal's own log leave in. */
const plain = (line: string): string =>
  (line.includes('\x1b') ? stripVTControlCharacters(line) : line).trim();

export function openingLines({ head, ended }: Lookahead): string[] {
  const splitter = new LineSplitter(head);
  const lines = splitter.push(head);
  if (ended || splitter.unfinished.length > MAX_LINE_LENGTH) lines.push(splitter.unfinished);
  return lines.map(plain);
}

/** The format that makes sense of the most lines, if any does. */
export function findTextFormat(opening: readonly string[]): TextFormat | undefined {
  let best: { format?: TextFormat; score: number } = { score: 0 };
  for (const format of TEXT_FORMATS) {
    const parse = format.createParser(opening);
    let score = 0;
    for (const line of opening) {
      if (line.length > MAX_LINE_LENGTH || FILLER.test(line)) continue;
      const parsed = parse(line);
      if (typeof parsed === 'string') score += Number(parsed === 'header' || parsed === 'long');
      // A damaged line counts for little, but lets a log with no sound line be told what is wrong with it.
      else score += isDamage(parsed) && !parsed.fatal ? 1 / opening.length : 1;
      if (score > CONVINCING_LINES) return format;
    }
    if (score > best.score) best = { format, score };
  }
  return best.format;
}

/** Reads the frames of a text log, and accounts for every line that is not one. */
export class TextLog {
  readonly skipped = nothingSkipped();
  private readonly parse: LineParser;
  private readonly channels = new Set<string>();
  private lineNumber = 0;

  constructor(
    private readonly name: string,
    readonly format: TextFormat,
    opening: readonly string[],
  ) {
    this.parse = format.createParser(opening);
  }

  async *frames(bytes: Lookahead): AsyncGenerator<LoggedFrame[]> {
    const splitter = new LineSplitter(bytes.head);
    let earlier: LoggedFrame[] = [];
    let latest: LoggedFrame[] = [];
    for await (const chunk of bytes.chunks()) {
      const frames: LoggedFrame[] = [];
      for (const line of splitter.push(chunk)) {
        const frame = this.read(line);
        if (frame) frames.push(frame);
      }
      if (frames.length > 0) {
        [earlier, latest] = [latest, frames];
        yield frames;
      }
      if (splitter.unfinished.length > MAX_LINE_LENGTH) break;
    }

    const last = this.read(splitter.unfinished, true);
    if (last && looksCut(splitter.unfinished, last, [...earlier, ...latest])) this.skip('it is cut short');
    else if (last) yield [last];
  }

  private read(rawLine: string, isLast = false): LoggedFrame | undefined {
    this.lineNumber++;
    if (rawLine.length > MAX_LINE_LENGTH) this.refuse(`it is longer than ${MAX_LINE_LENGTH} characters`);
    const line = plain(rawLine);
    if (!line.startsWith('(') && FILLER.test(line)) return undefined;

    const parsed = this.parse(line);
    if (typeof parsed === 'string') {
      if (parsed === 'long') this.skipped.longMessages++;
      // Anything may stand above the first frame: a title, a prompt, a terminal program's banner.
      if (parsed === 'foreign' && this.channels.size > 0)
        this.skip(`${quoted(line)} is not part of a ${this.format.title}`);
    } else if (isDamage(parsed)) {
      if (parsed.fatal && !isLast) this.refuse(parsed.cause);
      this.skip(parsed.cause);
    } else if (!Number.isSafeInteger(parsed.timeUs ?? 0)) this.skip('its time is out of range');
    else if (this.channels.has(parsed.channel) || this.admit(parsed.channel)) return parsed;
    return undefined;
  }

  private admit(channel: string): boolean {
    if (channel.length > MAX_CHANNEL_NAME || !/^[\p{L}\p{N}_.:/@-]+$/u.test(channel)) {
      this.skip(`${quoted(channel)} is not a channel's name`);
      return false;
    }
    if (this.channels.size === MAX_CHANNELS) this.refuse(`a log may have at most ${MAX_CHANNELS} channels`);
    this.channels.add(channel);
    return true;
  }

  private skip(cause: string): void {
    skipLine(this.skipped, this.lineNumber, cause);
  }

  private refuse(cause: string): never {
    throw new InputError(`${this.name}, line ${this.lineNumber}: ${cause}`);
  }
}

/** A last line with no line end may be whole, or may have lost digits and still read as a frame. */
function looksCut(
  line: string,
  { frame, lengthUnstated }: LoggedFrame,
  before: readonly LoggedFrame[],
): boolean {
  const loneDigit = /[\s,;]([\da-f])$/i.exec(line.slice(-2))?.[1];
  if (loneDigit && !frame.special && parseInt(loneDigit, 16) === frame.data.at(-1)) return true;
  if (!lengthUnstated || frame.data.length >= CLASSIC_LENGTH) return false;
  return before.some((other) => other.frame.id === frame.id && other.frame.data.length > frame.data.length);
}
