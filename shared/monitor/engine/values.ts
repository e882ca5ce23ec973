import type { EngineProfile } from '../../ipc/engine';
import { LANES, MESSAGE_NAMES, type MessageName } from '../../protocols/rotax/index';
import { degraded, hasValue, ok, UNAVAILABLE, type Reading, type Status } from '../../signals/reading';
import type { Board } from '../board';
import { STEP_MS, type MonitorContext } from '../monitor';
import { CYLINDER_GAUGES, GAUGES, isCylinderGauge } from './gauges';
import type { Lanes } from './lanes';
import { OilPressure } from './oil-pressure';
import { DAQU_HOURS } from './profile';

export type SetSignal = (signal: string, reading: Reading) => void;

/** Best first. With no number to be had, the status that says most about why is shown. */
const RANK: Readonly<Record<Status, number>> = {
  ok: 0,
  degraded: 1,
  'above-range': 2,
  'below-range': 2,
  fault: 3,
  stale: 4,
  unavailable: 5,
};

/** A preferred source takes its value back only after this long, so that one which comes and goes cannot flicker. */
const RETURN_MS = 3000;

export interface Value {
  /** `oilPressure`, `egt3`. */
  readonly name: string;
  readonly short: string;
  readonly signal: string;
  readonly message: MessageName | undefined;
  readonly daqu: string | undefined;
}

interface Following {
  index: number;
  betterForMs: number;
}

interface Channel {
  readonly signal: string;
  /** In order of preference. */
  readonly sources: readonly (() => Reading)[];
  readonly following: Following;
}

/** Every value that has a sensor on this engine. */
export function valuesOf({ engine, fitted, probes, ecu, daqu }: EngineProfile): Value[] {
  return fitted.flatMap((gauge) => {
    const suffixes = isCylinderGauge(gauge) ? probes[gauge].map(String) : [''];
    return suffixes.map((suffix) => {
      const name = gauge + suffix;
      const message = ecu
        ? MESSAGE_NAMES.find((known) => known === (GAUGES[gauge].rotax ?? name))
        : undefined;
      const short = `${GAUGES[gauge].short} ${suffix}`.trim();
      return { name, short, signal: `engine${engine}.${name}`, message, daqu: daqu[name] };
    });
  });
}

function best(readings: readonly Reading[]): Reading {
  return readings.reduce((a, b) => (RANK[b.status] < RANK[a.status] ? b : a), UNAVAILABLE);
}

/** A peak or split that leaves out a failed probe may miss the worst cylinder. */
function summarise(
  probes: readonly Reading[],
  compute: (values: number[]) => number,
  needs: number,
): Reading {
  const values = probes.flatMap(({ value }) => value ?? []);
  if (values.length < needs) return best(probes.filter((probe) => !hasValue(probe)));
  const whole = probes.every(({ status }) => status === 'ok');
  return whole ? ok(compute(values)) : degraded(compute(values), 'Not every probe');
}

/** Takes each of an engine's values from its best valid source, and stays with that source while it is as good. */
export class Values {
  private readonly board: Board;
  private readonly channels: readonly Channel[];
  private readonly cylinderSets: readonly { probes: string[]; peak: string; split: string }[];
  private readonly oilPressure: OilPressure;

  constructor(
    context: MonitorContext,
    profile: EngineProfile,
    private readonly lanes: Lanes,
  ) {
    const prefix = `engine${profile.engine}`;
    this.board = context.board;
    this.oilPressure = new OilPressure(context, lanes.ecu);

    const hours = {
      signal: `${prefix}.hours`,
      message: 'engineHours',
      daqu: profile.engine === 1 && !profile.ecu ? DAQU_HOURS : undefined,
    } as const;
    const following = context.state<Record<string, Following>>(`${prefix}.sources`, {});
    this.channels = [...valuesOf(profile), hours].map(({ signal, message, daqu }) => ({
      signal,
      sources: [...(message ? this.ecuSources(message) : []), ...(daqu ? [() => this.board.get(daqu)] : [])],
      following: (following[signal] ??= { index: 0, betterForMs: 0 }),
    }));
    this.cylinderSets = CYLINDER_GAUGES.filter((name) => profile.probes[name].length > 0).map((name) => ({
      probes: profile.probes[name].map((cylinder) => `${prefix}.${name}${cylinder}`),
      peak: `${prefix}.${name}Peak`,
      split: `${prefix}.${name}Split`,
    }));
  }

  resolve(set: SetSignal): void {
    for (const { signal, sources, following } of this.channels) {
      const followed = sources[following.index]?.() ?? UNAVAILABLE;
      set(signal, followed.status === 'ok' ? followed : best([followed, ...sources.map((read) => read())]));
    }
    for (const { probes, peak, split } of this.cylinderSets) {
      const readings = probes.map((signal) => this.board.get(signal));
      set(
        peak,
        summarise(readings, (values) => Math.max(...values), 1),
      );
      set(
        split,
        summarise(readings, (values) => Math.max(...values) - Math.min(...values), 2),
      );
    }
  }

  step(): void {
    this.oilPressure.step();
    for (const { sources, following } of this.channels) {
      if (following.index === 0 && sources[0]?.().status === 'ok') continue;
      const ranks = sources.map((read) => RANK[read().status]);
      const top = Math.min(...ranks);
      const preferred = ranks.indexOf(top);
      following.betterForMs = preferred === following.index ? 0 : following.betterForMs + STEP_MS;
      if (ranks[following.index] !== top || following.betterForMs >= RETURN_MS)
        Object.assign(following, { index: preferred, betterForMs: 0 });
    }
  }

  private ecuSources(message: MessageName): (() => Reading)[] {
    const { lanes } = this;
    const { ecu } = lanes;
    switch (message) {
      case 'fuelFlow':
        return [() => lanes.fuelFlow()];
      case 'oilPressure':
        return ecu.lanesFor(message).map((lane) => () => this.oilPressure.from(lane));
      case 'ecuVoltage':
        return [() => this.lowerVoltage()];
      case 'engineHours':
        return LANES.map((lane) => () => this.board.get(ecu.signals[lane].engineHours));
      default:
        return ecu.lanesFor(message).map((lane) => () => ecu.value(lane, message));
    }
  }

  private lowerVoltage(): Reading {
    const a = this.lanes.ecu.value('a', 'ecuVoltage');
    const b = this.lanes.ecu.value('b', 'ecuVoltage');
    return hasValue(a) && hasValue(b) && b.value < a.value ? b : best([a, b]);
  }
}
