import { topicIn } from '#shared/contract/topic';
import { addressOf } from '#shared/protocols/jetcat/index';
import { catalogueOf } from '#shared/config/catalogue';
import {
  ABOVE_RANGE,
  BELOW_RANGE,
  ok,
  UNAVAILABLE,
  type Reading,
  type Status,
} from '#shared/signals/reading';
import type { Config } from '#shared/config/schema';
import { engineSpec, type EngineId, type EngineSpec } from '#shared/monitor/turbine/options';
import { powerplantTopic, type PistonSpec } from '#shared/monitor/engine/messages';
import type { Readings } from '#shared/monitor/alert';
import { limitsOn, type Equipment } from '#shared/monitor/registry/limits';
import { STEP_MS, type RunEvent } from '#shared/monitor/monitor';
import type { Catalogue } from '#shared/signals/catalogue';
import { formatNumber, shownUnit, toUnit, type Quantity, type Unit } from '#shared/signals/units';
import type { Log } from '../logs/log';
import { play, type Instant } from '../logs/play';
import type { Column } from './html';
import { SAMPLES_PER_SECOND, Series, type Span } from './series';

/** A pilot's resolved signals, a turbine's own, and the supply's main ones. Others need a limit to be kept. */
const KEPT = /^(engine\d+\.|fuel\.|flight\.|channel\.|jetcat\d+\.|pdu\d+\.\w+\.(voltage|current)$)/;

const END_STOPS: Partial<Record<Status, number>> = { 'above-range': Infinity, 'below-range': -Infinity };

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
  startEpochMs: number | null = null;
  pistonEngines: readonly PistonSpec[] = [];
  private readonly kept = new Map<string, Series | undefined>();
  private readonly atEndStop = new Map<string, Series>();
  private readonly configs: { readonly at: number; readonly config: Config }[] = [];

  private constructor(readonly log: Log) {
    this.config = log.config;
  }

  /** `watch` sees each instant too, with its place. */
  static async read(log: Log, watch?: (instant: Instant, at: number) => void): Promise<RunData> {
    const run = new RunData(log);
    let dateOfStart: (() => number | null) | undefined;
    const pipeline = await play(
      log,
      STEP_MS,
      (instant) => {
        const { t, date, board, config, events } = instant;
        dateOfStart ??= () => date.epochAt(t);
        const at = run.whole.to++;
        if (config !== run.configs.at(-1)?.config) run.configs.push({ at, config });
        watch?.(instant, at);
        board.forEach((signal, reading) => run.keep(signal, reading, at));
        for (const event of events) run.events.push({ ...event, at });
        for (const number of board.devices('jetcat'))
          run.turbineLinks.set(number, board.source(`jetcat${number}.state`)?.link ?? '');
      },
      () => undefined,
      (times) => {
        for (const series of [...run.kept.values(), ...run.atEndStop.values()])
          series?.repeat(run.whole.to - 1, times);
        run.whole.to += times;
      },
    );
    run.startEpochMs = dateOfStart?.() ?? null;
    run.config = pipeline.checkpoint().config;
    run.pistonEngines = topicIn(pipeline.takeUpdate().topics, powerplantTopic)?.engines ?? [];
    return run;
  }

  /** A stretch as a run of its own, under the configuration that was in force at `configuredAt`. */
  part(span: Span, configuredAt: number): RunData {
    const part = new RunData(this.log);
    part.whole.to = span.to - span.from;
    part.config = this.configs.findLast(({ at }) => at <= configuredAt)?.config ?? this.config;
    part.pistonEngines = this.pistonEngines;
    for (const [number, link] of this.turbineLinks) part.turbineLinks.set(number, link);
    for (const event of this.events)
      if (event.at >= span.from && event.at < span.to)
        part.events.push({ ...event, at: event.at - span.from });
    for (const [signal, series] of this.kept)
      if (series && !Number.isNaN(series.summary(span).mean)) part.kept.set(signal, series.part(span));
    for (const [signal, series] of this.atEndStop) part.atEndStop.set(signal, series.part(span));
    return part;
  }

  get catalogue(): Catalogue {
    return catalogueOf(this.config);
  }

  get equipment(): Equipment {
    const turbines = [...this.turbineLinks.keys()].map((number) => ({
      number,
      spec: this.turbineSpec(number),
    }));
    return { config: this.config, powerplant: { engines: this.pistonEngines }, turbines };
  }

  turbineSpec(number: number): EngineSpec {
    const idOf = (each: number): EngineId => ({
      link: this.turbineLinks.get(each) ?? '',
      address: addressOf(each),
    });
    return engineSpec(this.config.turbine, idOf(number), [...this.turbineLinks.keys()].map(idOf));
  }

  /** Plus or minus infinity wherever the sensor was at an end stop. */
  endStops(signal: string): Series {
    return this.atEndStop.get(signal) ?? NO_VALUES;
  }

  /** The signals as they stood at a place, for a limit's conditions. */
  readingsAt(at: number): Readings {
    return {
      get: (signal) => {
        const [value, endStop] = [this.series(signal).at(at), this.endStops(signal).at(at)];
        if (endStop) return endStop > 0 ? ABOVE_RANGE : BELOW_RANGE;
        return Number.isNaN(value) ? UNAVAILABLE : ok(value);
      },
    };
  }

  has(signal: string): boolean {
    return this.kept.get(signal) !== undefined;
  }

  series(signal: string): Series {
    return this.kept.get(signal) ?? NO_VALUES;
  }

  /** Those that had a value or were at an end stop, in natural order. */
  signals(pattern: RegExp): string[] {
    const matching = [...this.kept.keys()].filter((signal) => this.has(signal) && pattern.test(signal));
    return matching.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  }

  eventsOf(kinds: readonly string[], { from, to }: Span = this.whole): PlacedEvent[] {
    return this.events.filter(({ kind, at }) => kinds.includes(kind) && at >= from && at < to);
  }

  unitOf(signal: string): Unit {
    return this.catalogue.shownUnit(signal, this.config.units);
  }

  unit(measure: Quantity | Unit): Unit {
    return typeof measure === 'string' ? shownUnit(measure, this.config.units) : measure;
  }

  /** Empty for NaN. */
  figure(measure: Quantity | Unit, held: number, step = this.unit(measure).step): string {
    if (!Number.isFinite(held)) return '';
    const text = formatNumber(toUnit(held, this.unit(measure)), step);
    return text.replace(/^-?\d{4,}/, (whole) => Number(whole).toLocaleString('en'));
  }

  figureWithUnit(measure: Quantity | Unit, held: number, step?: number): string {
    const figure = this.figure(measure, held, step);
    return figure && `${figure} ${this.unit(measure).symbol}`.trim();
  }

  column<Row>(
    heading: string,
    measure: Quantity | Unit,
    held: (row: Row) => number,
    step?: number,
  ): Column<Row> {
    return {
      heading,
      unit: this.unit(measure).symbol,
      cell: (row) => this.figure(measure, held(row), step),
    };
  }

  private keep(signal: string, { status, value }: Reading, at: number): void {
    const endStop = END_STOPS[status];
    if (value === null && endStop === undefined) return;
    if (!this.kept.has(signal)) {
      const isWanted = KEPT.test(signal) || limitsOn(signal, this.equipment).length > 0;
      this.kept.set(signal, isWanted ? new Series() : undefined);
    }
    if (value !== null) this.kept.get(signal)?.set(at, value);
    if (endStop === undefined || !this.has(signal)) return;
    if (!this.atEndStop.has(signal)) this.atEndStop.set(signal, new Series());
    this.atEndStop.get(signal)?.set(at, endStop);
  }
}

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
