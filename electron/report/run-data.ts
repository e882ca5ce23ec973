import type { Config } from '#shared/config/schema';
import type { EngineProfile } from '#shared/ipc/engine';
import { Survey } from '#shared/monitor/engine/profile';
import { STEP_MS, type RunEvent } from '#shared/monitor/monitor';
import { describeSignal } from '#shared/signals/catalogue';
import { formatNumber, shownUnit, toUnit, type Quantity, type Unit } from '#shared/signals/units';
import type { Log } from '../logs/log';
import { play } from '../logs/play';
import type { Column } from './html';
import { SAMPLES_PER_SECOND, Series, type Span } from './series';

/** A pilot's resolved signals, a turbine's own, and the supply's main ones. Lanes and settings stay out. */
const KEPT = /^(engine\d+\.|fuel\.|flight\.|jetcat\d+\.|pdu\d+\.\w+\.(voltage|current)$)/;

const NO_VALUES = new Series();

/** An event with its place in the run's series. */
export interface PlacedEvent extends RunEvent {
  readonly at: number;
}

/** A whole run, step by step, with the means to write its figures in the user's units. */
export class RunData {
  readonly events: PlacedEvent[] = [];
  readonly whole = { from: 0, to: 0 };
  /** The link that each turbine was heard on, by its number. */
  readonly turbineLinks = new Map<number, string>();
  config: Config;
  pistonEngines: readonly EngineProfile[] = [];
  private readonly kept = new Map<string, Series | undefined>();

  private constructor(readonly log: Log) {
    this.config = log.config;
  }

  static async read(log: Log): Promise<RunData> {
    const run = new RunData(log);
    const pipeline = await play(
      log,
      STEP_MS,
      ({ board, events }) => {
        const at = run.whole.to++;
        board.forEach((signal, { value }) => {
          if (value === null) return;
          if (!run.kept.has(signal)) run.kept.set(signal, KEPT.test(signal) ? new Series() : undefined);
          run.kept.get(signal)?.set(at, value);
        });
        for (const event of events) run.events.push({ ...event, at });
        for (const number of board.devices('jetcat'))
          run.turbineLinks.set(number, board.source(`jetcat${number}.state`)?.link ?? '');
      },
      () => undefined,
    );
    run.config = pipeline.checkpoint().config;
    run.pistonEngines = new Survey(run.config.engines, pipeline.board()).update()?.engines ?? [];
    return run;
  }

  has(signal: string): boolean {
    return this.kept.get(signal) !== undefined;
  }

  series(signal: string): Series {
    return this.kept.get(signal) ?? NO_VALUES;
  }

  /** Those that had a value, in natural order. */
  signals(pattern: RegExp): string[] {
    const matching = [...this.kept.keys()].filter((signal) => this.has(signal) && pattern.test(signal));
    return matching.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  }

  eventsOf(kinds: readonly string[], { from, to }: Span = this.whole): PlacedEvent[] {
    return this.events.filter(({ kind, at }) => kinds.includes(kind) && at >= from && at < to);
  }

  unit(quantity: Quantity): Unit {
    return shownUnit(quantity, this.config.units);
  }

  /** Empty for NaN. */
  figure(quantity: Quantity, held: number, step = this.unit(quantity).step): string {
    if (!Number.isFinite(held)) return '';
    const text = formatNumber(toUnit(held, this.unit(quantity)), step);
    return text.replace(/^-?\d{4,}/, (whole) => Number(whole).toLocaleString('en'));
  }

  figureWithUnit(quantity: Quantity, held: number, step?: number): string {
    const figure = this.figure(quantity, held, step);
    return figure && `${figure} ${this.unit(quantity).symbol}`.trim();
  }

  column<Row>(heading: string, quantity: Quantity, held: (row: Row) => number, step?: number): Column<Row> {
    return {
      heading,
      unit: this.unit(quantity).symbol,
      cell: (row) => this.figure(quantity, held(row), step),
    };
  }
}

export const quantityOf = (signal: string): Quantity => describeSignal(signal)?.quantity ?? 'number';
export const labelOf = (signal: string): string => describeSignal(signal)?.label ?? signal;

/** A place in the run, or a length, as `12:05` or `1:02:05`. */
export function clockTime(samples: number): string {
  if (Number.isNaN(samples)) return '';
  const seconds = Math.floor(samples / SAMPLES_PER_SECOND);
  const two = (part: number): string => String(Math.floor(part) % 60).padStart(2, '0');
  if (seconds < 3600) return `${Math.floor(seconds / 60)}:${two(seconds)}`;
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}

export function timeColumn<Row>(heading: string, samples: (row: Row) => number): Column<Row> {
  return { heading, cell: (row) => clockTime(samples(row)) };
}

export function secondsColumn<Row>(heading: string, seconds: (row: Row) => number): Column<Row> {
  return { heading, unit: 's', cell: (row) => (Number.isNaN(seconds(row)) ? '' : seconds(row).toFixed(1)) };
}
