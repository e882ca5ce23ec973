import { CYLINDER_VALUES, engineRole, type EngineRole, type EngineValue } from '../../signals/engine-roles';
import { degraded, hasValue, numbersOf, ok, type Reading } from '../../signals/reading';
import type { MonitorContext } from '../monitor';
import { best } from '../selector/choice';
import { Evidence } from './evidence';
import { GAUGES, isCylinderGauge, type GaugeName } from './gauges';
import type { PistonSpec } from './messages';

export type SetSignal = (signal: string, reading: Reading) => void;

export interface Value {
  readonly gauge: GaugeName;
  /** `oilPressure`, `egt3`. */
  readonly name: EngineValue;
  readonly short: string;
  /** Also the name of its resolved signal. */
  readonly role: EngineRole;
}

/** Every value that has a sensor on this engine. */
export function valuesOf({ engine, fitted, probes }: PistonSpec): Value[] {
  return fitted.flatMap((gauge) => {
    const suffixes = isCylinderGauge(gauge) ? probes[gauge].map(String) : [''];
    return suffixes.map((suffix) => {
      const name = (gauge + suffix) as EngineValue;
      const short = `${GAUGES[gauge].short} ${suffix}`.trim();
      return { gauge, name, short, role: engineRole(engine, name) };
    });
  });
}

/** A peak or split that leaves out a failed probe may miss the worst cylinder. */
function summarise(
  probes: readonly Reading[],
  compute: (values: number[]) => number,
  needs: number,
): Reading {
  const values = numbersOf(probes);
  if (values.length < needs) return best(probes.filter((probe) => !hasValue(probe)));
  const whole = probes.every(({ status }) => status === 'ok');
  return whole ? ok(compute(values)) : degraded(compute(values), 'Not every probe');
}

/** Resolves an engine's gauges from their roles, with rpm and fuel flow checked against the other evidence. */
export class Values {
  readonly evidence: Evidence;
  private readonly values: readonly Value[];
  private readonly cylinderSets: readonly { probes: string[]; peak: string; split: string }[];

  constructor(
    private readonly context: MonitorContext,
    spec: PistonSpec,
  ) {
    const { roles } = context;
    const prefix = `engine${spec.engine}`;
    const [rpm, flow] = [engineRole(spec.engine, 'rpm'), engineRole(spec.engine, 'fuelFlow')];
    this.values = valuesOf(spec);
    this.evidence = new Evidence(context, spec, {
      tachometers: () => roles.readings(rpm),
      fuelFlow: () => roles.get(flow),
    });
    this.cylinderSets = CYLINDER_VALUES.filter((name) => spec.probes[name].length > 0).map((name) => ({
      probes: spec.probes[name].map((cylinder) => `${prefix}.${name}${cylinder}`),
      peak: `${prefix}.${name}Peak`,
      split: `${prefix}.${name}Split`,
    }));
  }

  resolve(set: SetSignal): void {
    for (const value of this.values) set(value.role, this.crossChecked(value));
    for (const { probes, peak, split } of this.cylinderSets) {
      const readings = probes.map((signal) => this.context.board.get(signal));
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

  private crossChecked({ gauge, role }: Value): Reading {
    const reading = this.context.roles.get(role);
    if (gauge === 'rpm') return this.evidence.supportedRpm(reading);
    return gauge === 'fuelFlow' ? this.evidence.supportedFlow(reading) : reading;
  }
}
