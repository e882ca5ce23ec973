import type { FlightConfig } from '#shared/monitor/flight/options';
import { GAUGES, UNKNOWN_ENGINE_SCALES, type GaugeName } from '#shared/monitor/engine/gauges';
import { engineLimitsOn, type LimitedEngine } from '#shared/monitor/engine/limits';
import type { PresetName } from '#shared/monitor/engine/presets';
import { flightLimits } from '#shared/monitor/flight/limits';
import type { Limit } from '#shared/monitor/alerts/limit';
import { bandsOf, marksOf, type Marks } from '../../instruments/limit-bands';
import type { Scale } from '../../instruments/scale';

/** The share of a scale that lies beyond its outermost limit. */
const OVERRUN = 0.08;

export function gaugeLimits(name: GaugeName, engine: LimitedEngine, flight: FlightConfig): Limit[] {
  if (name === 'carbonMonoxide')
    return flightLimits(flight).filter(({ signal }) => signal === `flight.${name}`);
  // The least manifold pressure lies so far below idle that it would only waste the dial.
  return engineLimitsOn(`engine${engine.engine}.${name}`, engine).filter(
    (limit) => limit.name !== 'manifoldPressureMin',
  );
}

/**
 * A gauge's scale, made wide enough for its limits. A limit that is `waived` raises no warning just now,
 * as with oil pressure at low rpm, so it is amber at most.
 */
export function scaleOf(
  name: GaugeName,
  engine: LimitedEngine & { readonly preset?: PresetName },
  flight: FlightConfig,
  waived: readonly string[] = [],
): Scale {
  const limits = gaugeLimits(name, engine, flight).map((limit): Limit =>
    limit.level === 'warning' && waived.includes(limit.name) ? { ...limit, level: 'caution' } : limit,
  );
  const marks: Marks = {
    ...marksOf(limits),
    ...(name === 'oilTemperature' && {
      greenFrom: engine.limits.oilTemperatureBestMin,
      greenTo: engine.limits.oilTemperatureBestMax,
    }),
  };
  const given = Object.values(marks).filter((mark): mark is number => mark !== undefined);
  const isUnknown = engine.preset === 'other' && given.length === 0;
  const [from, to] = (isUnknown ? UNKNOWN_ENGINE_SCALES[name] : undefined) ?? GAUGES[name].scale;
  if (given.length === 0) return { min: from, max: to };

  const [lowest, highest] = [Math.min(...given), Math.max(...given)];
  const max = Math.max(to, highest + (highest - from) * OVERRUN);
  // A band that lies wholly above the usual scale, such as injection pressure or 28 V, takes the scale with it.
  const raised = lowest > to && highest > lowest;
  const min = raised
    ? 2 * lowest - max
    : Math.min(from, lowest - (lowest < from ? (max - lowest) * OVERRUN : 0));
  return { min, max, bands: bandsOf(marks, min, max) };
}
