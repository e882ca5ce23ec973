import { runLetter } from '#shared/ipc/comparison';
import { channelSignal } from '#shared/monitor/channels/formula';
import { thrustChannel } from '#shared/monitor/channels/options';
import { signalOf } from '#shared/protocols/jetcat/index';
import { toUnit, type Unit } from '#shared/signals/units';
import { STEADY } from '../report/piston-section';
import type { RunData } from '../report/run-data';
import type { Series, Span } from '../report/series';
import { TurbineSection } from '../report/turbine-section';

/** One thing that is compared, wherever each run keeps it. */
export interface Measure {
  readonly title: string;
  readonly unit: Unit;
  /** For each run, its values and the means to bring them to `unit`. */
  readonly sources: readonly (
    { readonly series: Series; readonly shown: (held: number) => number } | undefined
  )[];
  readonly notes: readonly string[];
}

export interface SteadyStep {
  readonly rpm: number;
  readonly steady: Span;
  readonly settled: boolean;
}

export interface ComparedEngine {
  readonly name: string;
  /** Speed is the first. */
  readonly measures: readonly Measure[];
  /** For each run. */
  readonly steps: readonly (readonly SteadyStep[])[];
}

const PISTON_MEASURES = [
  ['Engine speed', 'rpm'],
  ['Manifold pressure', 'manifoldPressure'],
  ['Hottest EGT', 'egtPeak'],
  ['Fuel flow', 'fuelFlow'],
  ['Oil pressure', 'oilPressure'],
  ['Oil temperature', 'oilTemperature'],
  ['Coolant temperature', 'coolantTemperature'],
] as const;

/** In the first run's choice of units. Nothing if no run has it. */
function measure(
  runs: readonly RunData[],
  title: string,
  signalIn: (run: RunData) => string | undefined,
): Measure[] {
  const found = runs.map((run) => {
    const signal = signalIn(run);
    if (signal === undefined || !run.has(signal)) return undefined;
    return {
      series: run.series(signal),
      unit: run.catalogue.shownUnit(signal, (runs[0] ?? run).config.units),
    };
  });
  const unit = found.find(Boolean)?.unit;
  if (!unit) return [];
  const sources = found.map((own) =>
    own?.unit.symbol === unit.symbol
      ? { series: own.series, shown: (held: number) => toUnit(held, own.unit) }
      : undefined,
  );
  const notes = found.flatMap((own, index) =>
    sources[index]
      ? []
      : `Run ${runLetter(index)} ${own ? 'has this signal in another unit' : 'lacks this signal'}.`,
  );
  return [{ title, unit, sources, notes }];
}

function loadCell(run: RunData, turbine: number): string | undefined {
  const channel = thrustChannel(run.config, turbine);
  return channel && channelSignal(channel.name);
}

/** Turbines are paired in the order of their numbers, since a bench's engine may change its address. */
const turbinesOf = (run: RunData): number[] => [...run.turbineLinks.keys()].sort((a, b) => a - b);

function turbine(runs: readonly RunData[], place: number): ComparedEngine {
  const of = (title: string, signalIn: (number: number, run: RunData) => string | undefined): Measure[] =>
    measure(runs, title, (run) => {
      const number = turbinesOf(run)[place];
      return number === undefined ? undefined : signalIn(number, run);
    });
  return {
    name: `Turbine ${place + 1}`,
    measures: [
      ...of('Shaft speed', (number) => signalOf(number, 'rpm')),
      ...of('Thrust, measured', (number, run) => loadCell(run, number)),
      ...of('Thrust, ECU estimate', (number) => signalOf(number, 'thrust')),
      ...of('EGT', (number) => signalOf(number, 'egt')),
      ...of('Fuel flow', (number) => signalOf(number, 'fuelFlow')),
      ...of('Pump', (number) => signalOf(number, 'pumpVoltage')),
    ],
    steps: runs.map((run) => {
      const number = turbinesOf(run)[place];
      const steps = number === undefined ? [] : new TurbineSection(run, number).steps();
      return steps.map(({ setpoint, steady, settled }) => ({ rpm: setpoint, steady, settled }));
    }),
  };
}

function piston(runs: readonly RunData[], number: number): ComparedEngine {
  return {
    name: `Engine ${number}`,
    measures: PISTON_MEASURES.flatMap(([title, name]) =>
      measure(runs, title, () => `engine${number}.${name}`),
    ),
    steps: runs.map((run) => {
      const rpm = run.series(`engine${number}.rpm`);
      return run
        .series(`engine${number}.running`)
        .spells(run.whole, Boolean)
        .flatMap((spell) => (spell.key ? rpm.plateaus(spell, STEADY.band, STEADY.minSeconds) : []))
        .map((steady) => ({ rpm: rpm.summary(steady).mean, steady, settled: true }));
    }),
  };
}

export function enginesOf(runs: readonly RunData[]): ComparedEngine[] {
  const turbines = Math.max(...runs.map(({ turbineLinks }) => turbineLinks.size));
  const pistons = new Set(runs.flatMap(({ pistonEngines }) => pistonEngines.map(({ engine }) => engine)));
  return [
    ...Array.from({ length: turbines }, (_, place) => turbine(runs, place)),
    ...[...pistons].map((number) => piston(runs, number)),
  ].filter(({ measures }) => measures.length > 0);
}

/** The user's channels, other than the load cells that the turbines show, and the flight's height and speed. */
export function otherMeasures(runs: readonly RunData[]): Measure[] {
  const labels = new Map(
    runs.flatMap((run) => {
      const loadCells = turbinesOf(run).map((number) => loadCell(run, number));
      return run
        .signals(/^(channel\.|flight\.(altitude|ias)$)/)
        .filter((signal) => !loadCells.includes(signal))
        .map((signal) => [signal, run.catalogue.label(signal)] as const);
    }),
  );
  return [...labels].flatMap(([signal, label]) => measure(runs, label, () => signal));
}

/** In the measure's unit, or NaN. */
export function steadyValue({ sources }: Measure, run: number, step: SteadyStep | undefined): number {
  const source = sources[run];
  return source && step ? source.shown(source.series.summary(step.steady).mean) : NaN;
}
