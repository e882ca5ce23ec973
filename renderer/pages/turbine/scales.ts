import type { Limit } from '#shared/monitor/alerts/limit';
import type { NumberedTurbine } from '#shared/monitor/turbine/limits';
import type { EngineSpec } from '#shared/monitor/turbine/options';
import { signalOf, type FieldName } from '#shared/protocols/jetcat/index';
import { bandsOf, marksOf } from '../../instruments/limit-bands';
import type { Scale } from '../../instruments/scale';

const RPM_OVERRUN = 1.1;
const EGT_SCALE_END = 1000;
const EGT_OVERRUN = 50;

function rpmScale({ idleRpm, maxRpm, rated }: EngineSpec, limits: readonly Limit[]): Scale {
  const max = maxRpm * RPM_OVERRUN;
  const bands = bandsOf({ ...marksOf(limits), greenFrom: idleRpm, greenTo: maxRpm }, 0, max);
  // With no preset the engine's range is unknown, so none is drawn.
  return { min: 0, max, bands: bands.filter(({ level }) => rated || level !== 'normal') };
}

function egtScale(limits: readonly Limit[]): Scale {
  const marks = marksOf(limits);
  const max = Math.max(EGT_SCALE_END, (marks.redAbove ?? 0) + EGT_OVERRUN);
  return { min: 0, max, bands: bandsOf(marks, 0, max) };
}

/** The dials show the limits of the present phase, so those named in `outOfPhase` are left off. */
export function dialScales(
  { number, spec }: NumberedTurbine,
  limits: readonly Limit[],
  outOfPhase: readonly string[],
): Record<'rpm' | 'egt', Scale> {
  const inForce = (field: FieldName): Limit[] =>
    limits.filter(({ signal, name }) => signal === signalOf(number, field) && !outOfPhase.includes(name));
  return { rpm: rpmScale(spec, inForce('rpm')), egt: egtScale(inForce('egt')) };
}
