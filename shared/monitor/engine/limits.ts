import type { AlertLevel } from '../alert';
import type { Limit, Side } from '../alerts/limit';
import type { GaugeName } from './gauges';
import { inPhase, provided, type Proviso } from './limit-conditions';
import type { During } from './phases';
import type { LimitName, Limits } from './limit-options';

/** A governor holds a set speed only this closely, and one at its limit must not raise alerts. */
export const RPM_MARGIN = 40;

/** More than a warm-up needs. */
const WARM_UP_RPM = 3000;

/** Rpm and pressures fall away for this long before an engine is seen to have stopped. */
const RUN_DOWN_MS = 4000;

interface Row {
  /** The value that it limits. `egt` and `cht` stand for each cylinder's. */
  readonly on: GaugeName | 'egtSplit';
  readonly side: Side;
  readonly level: AlertLevel;
  readonly during: During | 'flight';
  readonly margin?: number;
  readonly words?: string;
  readonly only?: (limits: Limits) => Proviso | undefined;
}

const over = (on: GaugeName, above: number | undefined, words: string): Proviso => ({
  on,
  above: above ?? Infinity,
  words,
});

/** With no limit for the other side of its threshold, a limit applies throughout. */
const pairedWith =
  (other: LimitName, on: GaugeName, threshold: LimitName, words: string) =>
  (limits: Limits): Proviso | undefined =>
    limits[other] === undefined ? undefined : over(on, limits[threshold], words);

const atHighRpm = pairedWith('oilPressureIdleMin', 'rpm', 'oilPressureRpm', 'at high rpm');
const withWarmOil = pairedWith('oilPressureColdMax', 'oilTemperature', 'oilTemperatureMin', 'warm');
const atHighFlow = pairedWith('egtSplitIdleMax', 'fuelFlow', 'egtSplitFuelFlow', 'at high fuel flow');
const pastWarmUp = (): Proviso => over('rpm', WARM_UP_RPM, 'above warm-up rpm');
const atFullPower = (limits: Limits): Proviso => over('rpm', takeoffRpmOf(limits), 'at full power');

/** What each limit means. */
// prettier-ignore
const TABLE = {
  rpmMax:                       { on: 'rpm', side: 'above', level: 'warning', during: 'powered', margin: RPM_MARGIN },
  rpmContinuous:                { on: 'rpm', side: 'above', level: 'caution', during: 'powered', margin: RPM_MARGIN, words: 'continuous' },
  rpmIdleMin:                   { on: 'rpm', side: 'below', level: 'advisory', during: 'running', margin: RPM_MARGIN },
  manifoldPressureMax:          { on: 'manifoldPressure', side: 'above', level: 'warning', during: 'running' },
  manifoldPressureMin:          { on: 'manifoldPressure', side: 'below', level: 'caution', during: 'running' },
  manifoldTemperatureMax:       { on: 'manifoldTemperature', side: 'above', level: 'warning', during: 'running' },
  manifoldTemperatureFullPower: { on: 'manifoldTemperature', side: 'above', level: 'caution', during: 'running', only: atFullPower },
  oilPressureIdleMin:           { on: 'oilPressure', side: 'below', level: 'warning', during: 'running' },
  oilPressureMin:               { on: 'oilPressure', side: 'below', level: 'warning', during: 'running', only: atHighRpm },
  oilPressureMax:               { on: 'oilPressure', side: 'above', level: 'caution', during: 'running', only: withWarmOil },
  oilPressureColdMax:           { on: 'oilPressure', side: 'above', level: 'warning', during: 'running' },
  oilTemperatureMax:            { on: 'oilTemperature', side: 'above', level: 'warning', during: 'powered' },
  oilTemperatureMin:            { on: 'oilTemperature', side: 'below', level: 'caution', during: 'running', only: pastWarmUp },
  coolantTemperatureMax:        { on: 'coolantTemperature', side: 'above', level: 'warning', during: 'powered' },
  egtMax:                       { on: 'egt', side: 'above', level: 'warning', during: 'powered' },
  chtMax:                       { on: 'cht', side: 'above', level: 'warning', during: 'powered' },
  egtSplitMax:                  { on: 'egtSplit', side: 'above', level: 'caution', during: 'running', only: atHighFlow },
  egtSplitIdleMax:              { on: 'egtSplit', side: 'above', level: 'caution', during: 'running' },
  fuelPressureMin:              { on: 'fuelPressure', side: 'below', level: 'warning', during: 'running' },
  fuelPressureMax:              { on: 'fuelPressure', side: 'above', level: 'caution', during: 'running' },
  voltageMin:                   { on: 'voltage', side: 'below', level: 'caution', during: 'running' },
  voltageMax:                   { on: 'voltage', side: 'above', level: 'caution', during: 'powered' },
  ecuVoltageMin:                { on: 'ecuVoltage', side: 'below', level: 'caution', during: 'running' },
  ecuVoltageMax:                { on: 'ecuVoltage', side: 'above', level: 'caution', during: 'powered' },
  currentMin:                   { on: 'current', side: 'below', level: 'caution', during: 'running' },
  currentMax:                   { on: 'current', side: 'above', level: 'caution', during: 'running' },
  rotorRpmMin:                  { on: 'rotorRpm', side: 'below', level: 'warning', during: 'flight' },
  rotorRpmMax:                  { on: 'rotorRpm', side: 'above', level: 'warning', during: 'always' },
  gearboxOilPressureMin:        { on: 'gearboxOilPressure', side: 'below', level: 'warning', during: 'running' },
  gearboxOilTemperatureMax:     { on: 'gearboxOilTemperature', side: 'above', level: 'warning', during: 'powered' },
  carburettorTemperatureMin:    { on: 'carburettorTemperature', side: 'below', level: 'caution', during: 'running' },
} satisfies Partial<Record<LimitName, Row>>;

export type WatchedLimit = keyof typeof TABLE;
export const LIMIT_ROWS: Readonly<Record<WatchedLimit, Row>> = TABLE;

const PHASE_WORDS: Partial<Record<Row['during'], string>> = { running: 'running', flight: 'in flight' };

export interface LimitedEngine {
  readonly engine: number;
  readonly limits: Limits;
}

/** The limit of this name, if it is set. `suffix` chooses a cylinder, or their peak. */
export function engineLimit({ engine, limits }: LimitedEngine, name: WatchedLimit, suffix = ''): Limit[] {
  const value = limits[name];
  if (value === undefined) return [];
  const { on, side, level, during, margin, words, only } = LIMIT_ROWS[name];
  const proviso = only?.(limits);
  return [
    {
      name,
      owner: `Engine ${engine}`,
      signal: `engine${engine}.${on}${suffix}`,
      side,
      level,
      value,
      margin,
      words: proviso?.words ?? words ?? PHASE_WORDS[during],
      during: during === 'always' ? undefined : inPhase(engine, during, level),
      only: proviso && provided(engine, proviso, on),
      runDownMs: during === 'running' && side === 'below' ? RUN_DOWN_MS : undefined,
    },
  ];
}

export function engineLimitsOn(signal: string, engine: LimitedEngine): Limit[] {
  const [, number, on, suffix] = /^engine(\d+)\.(\w+?)(\d|Peak)?$/.exec(signal) ?? [];
  if (Number(number) !== engine.engine) return [];
  return (Object.keys(LIMIT_ROWS) as WatchedLimit[])
    .filter((name) => LIMIT_ROWS[name].on === on)
    .flatMap((name) => engineLimit(engine, name, suffix));
}

/** Above this the engine is using its take-off time. */
export function takeoffRpmOf({ rpmContinuous = Infinity }: Limits): number {
  return rpmContinuous + RPM_MARGIN;
}
