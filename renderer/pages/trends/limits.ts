import type { Config } from '#shared/config/schema';
import type { Outline } from '#shared/ipc/trends';
import { KNOT } from '#shared/signals/units';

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

/** The limits that a run's configuration sets on a signal, the user's own alerts included. */
export function limitsOn(signal: string, { config }: Outline): Limit[] {
  const values = CONFIGURED.find(([pattern]) => pattern.test(signal))?.[1](config) ?? {};
  const configured = (['caution', 'warning'] as const).flatMap((level) =>
    (values[level] ?? []).flatMap((value) => (value === undefined ? [] : { value, level })),
  );
  const custom = config.alerts.custom.flatMap(({ signal: watched, limit: value, level }) =>
    watched === signal && level !== 'advisory' ? { value, level } : [],
  );
  return [...configured, ...custom];
}
