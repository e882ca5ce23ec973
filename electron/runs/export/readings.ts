import { catalogueOf } from '#shared/config/catalogue';
import type { Config } from '#shared/config/schema';
import type { LinkPresence } from '#shared/monitor/board';
import type { Input } from '#shared/pipeline/input';
import { Intake } from '#shared/pipeline/intake';
import type { Memory } from '#shared/pipeline/memory';
import { isCanFrame, type CanFrame, type OutcomeCounts } from '#shared/protocols/protocol';
import { findDecoded } from '#shared/protocols/registry/decoded';
import type { Reading, Status } from '#shared/signals/reading';
import type { Log } from '../logs/log';
import type { Write } from './output';
import { csvCell } from './spreadsheet';
import { TextBuffer } from '../../files/text-buffer';

/** The text around a line's time and value. */
interface LineFormat {
  readonly header: string;
  readonly noValue: string;
  readonly beforeTime: string;
  beforeValue(signal: string): string;
  afterValue(unit: string, status: Status, text?: string): string;
}

const FORMATS = {
  jsonl: {
    header: '',
    noValue: 'null',
    beforeTime: '{"t":',
    beforeValue: (signal) => `,"signal":${JSON.stringify(signal)},"value":`,
    afterValue: (unit, status, text) => `,${JSON.stringify({ unit, status, text }).slice(1)}\n`,
  },
  csv: {
    header: 't,signal,value,unit,status,text\n',
    noValue: '',
    beforeTime: '',
    beforeValue: (signal) => `,${csvCell(signal)},`,
    afterValue: (unit, status, text = '') => `,${csvCell(unit)},${status},${csvCell(text)}\n`,
  },
} satisfies Record<string, LineFormat>;

/** A signal's line as it last was. Little but the time and the value changes from one to the next. */
interface Line {
  readonly unit: string;
  readonly beforeValue: Uint8Array;
  afterValue: Uint8Array;
  status?: Status;
  text?: string;
}

export type ReadingFormat = keyof typeof FORMATS;

export interface FrameCounts extends OutcomeCounts {
  /** The ignored frames that carry no classic data. */
  readonly special: Record<NonNullable<CanFrame['special']>, number>;
}

/** Decodes inputs to text, one line for each device reading, with no ageing and no monitors. */
class ReadingPrinter {
  private readonly lines = new Map<string, Line>();
  private readonly output = new TextBuffer();
  private readonly beforeTime: Uint8Array;
  private readonly links: Record<string, LinkPresence> = {};
  private readonly memory: Memory = { state: {}, durable: {}, settings: {} };
  private readonly special = { remote: 0, error: 0, fd: 0 };
  private readonly knownLinks = new Set<string>();
  private intake: Intake;
  private hasHeader = false;
  private unclaimed = 0;
  private epochOffsetUs = 0;
  private t = 0;
  /** Where the output has the start of this input's first line, which its other lines share. */
  private readonly stamp = { from: 0, to: 0 };

  constructor(
    private readonly format: LineFormat,
    private config: Config,
  ) {
    this.beforeTime = Buffer.from(format.beforeTime);
    this.intake = this.intakeFor(config);
  }

  print(inputs: readonly Input[]): Uint8Array {
    for (const input of inputs) this.feed(input);
    return this.output.take();
  }

  counts(): FrameCounts {
    const total = { decoded: 0, ignored: this.unclaimed, damaged: 0, special: this.special };
    for (const counts of Object.values(this.intake.counts))
      for (const outcome of ['decoded', 'ignored', 'damaged'] as const) total[outcome] += counts[outcome];
    return total;
  }

  private feed(input: Input): void {
    this.t = input.t;
    this.stamp.to = 0;
    if (input.kind === 'traffic') {
      const special = isCanFrame(input.payload) ? input.payload.special : undefined;
      const decodedBefore = special && this.counts().decoded;
      if (this.knownLinks.has(input.link)) this.intake.receive(input);
      else this.unclaimed++;
      if (special && this.counts().decoded === decodedBefore) this.special[special]++;
    } else if (input.kind === 'link') {
      if (findDecoded(input.protocol)) this.knownLinks.add(input.link);
      if (input.state !== 'up') this.intake.lose(input.link);
      if (input.state === 'removed') Reflect.deleteProperty(this.links, input.link);
      else this.links[input.link] = { protocol: input.protocol, up: input.state === 'up', heardAt: null };
    } else if (input.kind === 'config') this.reconfigure(input.config);
    else if (input.kind === 'clock')
      this.epochOffsetUs = Math.round(input.epochMs * 1000) - Math.round(input.t * 1000);
  }

  /** A signal's unit may change with the configuration. */
  private reconfigure(config: Config): void {
    this.config = config;
    this.intake = this.intakeFor(config);
    this.lines.clear();
  }

  private intakeFor(config: Config): Intake {
    const hear = (signal: string, reading: Reading): void => this.printReading(signal, reading);
    return new Intake(config, { links: this.links, hear, confirm: () => undefined }, this.memory);
  }

  private printReading(signal: string, reading: Reading): void {
    const { output, format } = this;
    const line = this.lines.get(signal) ?? this.addLine(signal);
    const text = reading.value === null ? undefined : reading.text;
    if (line.status !== reading.status || line.text !== text) {
      [line.status, line.text] = [reading.status, text];
      line.afterValue = Buffer.from(format.afterValue(line.unit, reading.status, text));
    }
    this.addStamp();
    output.addBytes(line.beforeValue);
    if (reading.value === null) output.addText(format.noValue);
    else output.addNumber(reading.value);
    output.addBytes(line.afterValue);
  }

  private addStamp(): void {
    const { output, stamp } = this;
    if (stamp.to > 0) return output.repeat(stamp.from, stamp.to);
    stamp.from = output.byteLength;
    output.addBytes(this.beforeTime);
    output.addMillionths(this.epochOffsetUs + Math.round(this.t * 1000));
    stamp.to = output.byteLength;
  }

  private addLine(signal: string): Line {
    // A file that gives no readings gets no header either.
    if (!this.hasHeader) this.output.addText(this.format.header);
    this.hasHeader = true;
    const unit = catalogueOf(this.config).heldUnit(signal);
    const line = { unit, beforeValue: Buffer.from(this.format.beforeValue(signal)), afterValue: Buffer.of() };
    this.lines.set(signal, line);
    return line;
  }
}

export async function writeReadings(log: Log, format: ReadingFormat, write: Write): Promise<FrameCounts> {
  const printer = new ReadingPrinter(FORMATS[format], log.config);
  for await (const inputs of log.batches) {
    const lines = printer.print(inputs);
    if (lines.length > 0) await write(lines);
  }
  return printer.counts();
}
