import type { Config } from '#shared/config/schema';
import type { Outline } from '#shared/ipc/trends';
import { GAUGE_NAMES } from '#shared/monitor/engine/gauges';
import { KNOT } from '#shared/signals/units';
import { scaleOf } from '../engine/scales';

export interface Limit {
  /** In the signal's held unit. */
  readonly value: number;
  readonly level: 'caution' | 'warning';
}

type Values = Partial<Record<Limit['level'], readonly (number | undefined)[]>>;

const knots = (speed: number | undefined): number | undefined => speed && speed * KNOT;

const CONFIGURED: readonly (readonly [RegExp, (config: Config) => Values])[] = [
  [
    /^(flight|kanardia)\.ias$/,
    ({ flight: { speeds } }) => ({
      caution: [knots(speeds.maxCruiseKt)],
      warning: [knots(speeds.neverExceedKt)],
    }),
  ],
  [
    /^jetcat\d+\.egt$/,
    ({ turbine }) => ({ warning: [turbine.egtWarning, turbine.startEgtWarning, turbine.limits.maxEgt] }),
  ],
  [/^jetcat\d+\.rpm$/, ({ turbine }) => ({ warning: [turbine.limits.maxRpm] })],
  [
    /^jetcat\d+\.batteryVoltage$/,
    ({ turbine }) => ({ caution: [turbine.batteryCaution], warning: [turbine.limits.minBatteryVoltage] }),
  ],
  [/^pdu\d+\.temperature$/, ({ pdu }) => ({ caution: [pdu.maxTemperature] })],
  [/^power\d+\.battery[AB]\.remainingPercent$/, ({ pdu }) => ({ caution: [pdu.lowPercent] })],
];

/** Where the amber and red bands of an engine's gauge begin. A lane's own signal has the gauge's limits too. */
function gaugeLimits(signal: string, { config, powerplant }: Outline): Limit[] {
  const [, number, field] = /^(?:engine|rotax)(\d)\.(?:[ab]\.)?(\w+?)(?:\d|Peak)?$/.exec(signal) ?? [];
  const gauge = GAUGE_NAMES.find((name) => name === field);
  const profile = powerplant.engines.find(({ engine }) => engine === Number(number));
  if (!gauge || !profile) return [];
  const { min, max, bands = [] } = scaleOf(gauge, profile.limits, config.flight);
  const edges = bands.flatMap(({ from, to, level }) =>
    level === 'normal'
      ? []
      : [from, to].filter((value) => value > min && value < max).map((value) => ({ value, level })),
  );
  const isRed = (value: number): boolean =>
    edges.some((edge) => edge.value === value && edge.level === 'warning');
  return edges.filter(({ value, level }) => level === 'warning' || !isRed(value));
}

/** The limits that a run's configuration sets on a signal, the user's own alerts included. */
export function limitsOn(signal: string, run: Outline): Limit[] {
  const { config } = run;
  const values = CONFIGURED.find(([pattern]) => pattern.test(signal))?.[1](config) ?? {};
  const configured = (['caution', 'warning'] as const).flatMap((level) =>
    (values[level] ?? []).flatMap((value) => (value === undefined ? [] : { value, level })),
  );
  const custom = config.alerts.custom.flatMap(({ signal: watched, limit: value, level }) =>
    watched === signal && level !== 'advisory' ? { value, level } : [],
  );
  return [...gaugeLimits(signal, run), ...configured, ...custom];
}
