import { FAULT } from '../../signals/reading';
import type { DeviceTable } from '../../signals/table';
import type { Decode, DecoderContext, DecoderSink, Outcome } from '../protocol';
import { parseLine, type Field } from './fields';
import { LINE_END, readLines } from './framing';
import { columnSignal, DEFAULT_TIMEOUT_S, type Column, type LinesConfig } from './options';

export interface ArrivingLine {
  readonly port?: string;
  readonly text: string;
  readonly fields: readonly Field[];
}

/** After a longer silence the cable may have been out, and put back in the middle of a line. */
const PAUSE_MS = DEFAULT_TIMEOUT_S * 1000;

/** The latest line of each form on each link, for the set-up page. */
export const ARRIVING_LINES: DeviceTable<ArrivingLine> = { name: 'lines', maxRows: 32, lifetimeMs: PAUSE_MS };

/** A slow device prints no more lines than this at a time. */
const SLOW_BURST_LINES = 16;

/** What a scale's unit key steps through. */
const WEIGHTS = /^(k?g|lb|oz|k?n|t|ct)[fs]?$/i;

function isOtherWeight(printed = '', expected: string): boolean {
  const [a, b] = [printed, expected].map((unit) => WEIGHTS.exec(unit)?.[1]?.toLowerCase());
  return a !== undefined && b !== undefined && a !== b;
}

export function createDecoder(context: DecoderContext<LinesConfig>): Decode<Uint8Array> {
  const { options, link } = context;
  const state = context.memory({
    line: { text: '', broken: true },
    losses: 0,
    heardAt: null as number | null,
    /** The last line came after a pause too, so this is only a slow device. */
    slow: false,
    linesSincePause: 0,
    usualColumns: 0,
    lastColumns: 0,
  });
  // One device's first column must never stand in for another's.
  const isOurs = ({ port }: Column): boolean =>
    port === undefined ? link.isOnly : link.address === undefined || port === link.address;
  const columns = options.columns.filter(isOurs);

  /** A lost separator or line end shifts the columns, so a new count is believed only when it comes twice. */
  function hasUsualColumns(count: number): boolean {
    if (state.usualColumns === 0 || count === state.lastColumns) state.usualColumns = count;
    state.lastColumns = count;
    return count === state.usualColumns;
  }

  function report({ key, reading, unit }: Field, sink: DecoderSink): void {
    // `sentOnChange` makes the reading go with its link, and not only when its time is up.
    if (link.isOnly && /^\d\d?$/.test(key))
      sink.reading(`lines.column${key}`, reading, { sentOnChange: true });
    for (const column of columns) {
      if (String(column.field) !== key) continue;
      const sent = isOtherWeight(unit, column.unit) ? FAULT : reading;
      sink.reading(columnSignal(column.name), sent, { sentOnChange: true });
    }
  }

  function decodeLine(text: string, sink: DecoderSink): Outcome {
    const parsed = parseLine(text, options.decimalComma);
    const fields = parsed?.fields ?? [];
    const form = `${link.address ?? ''} ${fields[0]?.key ?? ''}`;
    sink.row(ARRIVING_LINES, form, { port: link.address, text, fields });
    if (!parsed || (parsed.columns > 0 && !hasUsualColumns(parsed.columns))) return 'damaged';
    for (const field of fields) report(field, sink);
    return fields.length > 0 ? 'decoded' : 'ignored';
  }

  function noticeGaps(t: number): void {
    if (t - (state.heardAt ?? t) >= PAUSE_MS) {
      state.line.broken ||= !state.slow || state.line.text !== '';
      state.slow = true;
      state.linesSincePause = 0;
    }
    state.line.broken ||= state.losses !== link.losses();
    state.losses = link.losses();
    state.heardAt = t;
  }

  return (chunk, sink, t) => {
    const take = (text: string | null): void => {
      if (++state.linesSincePause > SLOW_BURST_LINES) state.slow = false;
      sink.endFrame(text === null ? 'ignored' : decodeLine(text, sink));
    };
    // A datagram is whole, and often has no line end.
    if (link.kind === 'udp') readLines({ text: '', broken: false }, [...chunk, ...LINE_END], take);
    else {
      noticeGaps(t);
      readLines(state.line, chunk, take);
    }
  };
}
