import type { Config } from '#shared/config/schema';
import type { LinkPresence } from '#shared/monitor/board';
import type { Input } from '#shared/monitor/input';
import { Intake } from '#shared/monitor/intake';
import type { Memory } from '#shared/monitor/memory';
import { isCanFrame, type CanFrame, type OutcomeCounts } from '#shared/protocols/protocol';
import { findProtocol } from '#shared/protocols/registry';
import { describeSignal } from '#shared/signals/catalogue';
import type { Reading } from '#shared/signals/reading';
import { heldUnit } from '#shared/signals/units';
import type { Log } from '../logs/log';
import type { Write } from './output';
import { csvCell } from './spreadsheet';

/** Makes the part of a signal's line that follows the time. What does not change is put together once. */
type LineFormat = (signal: string, unit: string) => (reading: Reading) => string;

const textOf = (reading: Reading): string | undefined => (reading.value === null ? undefined : reading.text);

const FORMATS = {
  jsonl: {
    header: '',
    beforeTime: '{"t":',
    line(signal, unit) {
      const beforeValue = `,"signal":${JSON.stringify(signal)},"value":`;
      const beforeStatus = `,"unit":${JSON.stringify(unit)},"status":"`;
      const plainEnd = `${beforeStatus}ok"}\n`;
      return (reading) => {
        const text = textOf(reading);
        if (reading.status === 'ok' && text === undefined) return `${beforeValue}${reading.value}${plainEnd}`;
        const meaning = text === undefined ? '' : `,"text":${JSON.stringify(text)}`;
        return `${beforeValue}${String(reading.value)}${beforeStatus}${reading.status}"${meaning}}\n`;
      };
    },
  },
  csv: {
    header: 't,signal,value,unit,status,text\n',
    beforeTime: '',
    line: (signal, unit) => (reading) =>
      `,${signal},${reading.value ?? ''},${unit},${reading.status},${csvCell(textOf(reading) ?? '')}\n`,
  },
} satisfies Record<string, { header: string; beforeTime: string; line: LineFormat }>;

export type ReadingFormat = keyof typeof FORMATS;

export interface FrameCounts extends OutcomeCounts {
  /** The ignored frames that carry no classic data. */
  readonly special: Record<NonNullable<CanFrame['special']>, number>;
}

/** Decodes inputs to text, one line for each device reading, with no ageing and no monitors. */
class ReadingPrinter {
  private readonly lines = new Map<string, (reading: Reading) => string>();
  private readonly links: Record<string, LinkPresence> = {};
  private readonly memory: Memory = { state: {}, durable: {}, settings: {} };
  private readonly special = { remote: 0, error: 0, fd: 0 };
  private readonly knownLinks = new Set<string>();
  private intake: Intake;
  private unclaimed = 0;
  private epochOffsetUs = 0;
  private t = 0;
  /** The start of every line at `t`, once one has been needed. */
  private opening: string | undefined;
  private text = '';

  constructor(
    private readonly format: (typeof FORMATS)[ReadingFormat],
    config: Config,
  ) {
    this.intake = this.intakeFor(config);
  }

  print(inputs: readonly Input[]): string {
    for (const input of inputs) this.feed(input);
    const { text } = this;
    this.text = '';
    return text;
  }

  counts(): FrameCounts {
    const total = { decoded: 0, ignored: this.unclaimed, damaged: 0, special: this.special };
    for (const counts of Object.values(this.intake.counts))
      for (const outcome of ['decoded', 'ignored', 'damaged'] as const) total[outcome] += counts[outcome];
    return total;
  }

  private feed(input: Input): void {
    if (input.t !== this.t || input.kind === 'clock') this.opening = undefined;
    this.t = input.t;
    if (input.kind === 'traffic') {
      if (isCanFrame(input.payload) && input.payload.special) this.special[input.payload.special]++;
      if (this.knownLinks.has(input.link)) this.intake.receive(input);
      else this.unclaimed++;
    } else if (input.kind === 'link') {
      if (findProtocol(input.protocol)) this.knownLinks.add(input.link);
      if (input.state === 'removed') Reflect.deleteProperty(this.links, input.link);
      else this.links[input.link] = { protocol: input.protocol, up: input.state === 'up', heardAt: null };
    } else if (input.kind === 'config') this.intake = this.intakeFor(input.config);
    else if (input.kind === 'clock')
      this.epochOffsetUs = Math.round(input.epochMs * 1000) - Math.round(input.t * 1000);
  }

  private intakeFor(config: Config): Intake {
    const hear = (signal: string, reading: Reading): void => {
      this.opening ??= this.format.beforeTime + seconds(this.epochOffsetUs + Math.round(this.t * 1000));
      this.text += this.opening + (this.lines.get(signal) ?? this.addSignal(signal))(reading);
    };
    return new Intake(config, { links: this.links, hear, confirm: () => undefined }, this.memory);
  }

  private addSignal(signal: string): (reading: Reading) => string {
    const line = this.format.line(signal, heldUnit(describeSignal(signal)?.quantity ?? 'number'));
    this.lines.set(signal, line);
    return line;
  }
}

function seconds(microseconds: number): string {
  return String(microseconds / 1e6);
}

export async function writeReadings(log: Log, format: ReadingFormat, write: Write): Promise<FrameCounts> {
  const printer = new ReadingPrinter(FORMATS[format], log.config);
  let { header } = FORMATS[format];
  for await (const inputs of log.batches) {
    const text = printer.print(inputs);
    if (text === '') continue;
    await write(header + text);
    header = '';
  }
  return printer.counts();
}
