import type { LimitName } from '../../config/engine-limits';
import type { AlertLevel, Condition } from '../alerts/alert';
import { above, below, type Limit } from '../alerts/conditions';
import { CYLINDER_GAUGES, GAUGES } from './gauges';
import { RPM_MARGIN } from './phase';
import type { During, EngineRule, EngineView } from './rules';

/** More than a warm-up needs. */
const WARM_UP_RPM = 3000;

const never: Condition = () => false;

interface Row {
  readonly text: string;
  readonly level: AlertLevel;
  readonly when: Condition;
  readonly delayS: number;
  readonly during: During;
  readonly suppressedBy?: readonly string[];
}

/** The alerts for an engine's limits. A row whose limit is not set never holds. */
export function limitAlerts({ profile, phase }: EngineView): EngineRule[] {
  const { limits } = profile;
  const signal = (name: string): string => `engine${profile.engine}.${name}`;

  type Bound = LimitName | Limit | undefined;
  const beyond = (compare: typeof above) => (name: string, bound: Bound, hysteresis: number) => {
    const limit = typeof bound === 'string' ? limits[bound] : bound;
    return limit === undefined ? never : compare(signal(name), limit, hysteresis);
  };
  const over = beyond(above);
  const under = beyond(below);

  const shifted = (name: LimitName, by: number): Bound =>
    limits[name] === undefined ? undefined : limits[name] + by;

  /** One limit while another value is low or unknown, and a second once it is above a threshold. */
  const stepped = (
    name: string,
    threshold: LimitName,
    low: number | undefined,
    high: number | undefined,
  ): Bound => {
    if (low === undefined || high === undefined) return low ?? high;
    const other = signal(name);
    return (board) => ((board.get(other).value ?? -Infinity) > (limits[threshold] ?? Infinity) ? high : low);
  };

  const onlyIf =
    (applies: () => boolean, condition: Condition): Condition =>
    (board, active) =>
      applies() && condition(board, active);

  const oilPressureFloor = stepped('rpm', 'oilPressureRpm', limits.oilPressureIdleMin, limits.oilPressureMin);
  const warmOilCeiling = stepped(
    'oilTemperature',
    'oilTemperatureMin',
    limits.oilPressureColdMax,
    limits.oilPressureMax,
  );
  const splitCeiling = stepped('fuelFlow', 'egtSplitFuelFlow', limits.egtSplitIdleMax, limits.egtSplitMax);
  const takeoffRpm = (): boolean => (phase.rpm ?? Infinity) > (limits.rpmContinuous ?? Infinity) + RPM_MARGIN;
  const pastWarmUp = (): boolean => (phase.rpm ?? 0) > WARM_UP_RPM;
  const inFlight = (): boolean => phase.inFlight;

  // prettier-ignore
  const rows: Record<string, Row> = {
    stopped:             { text: 'ENGINE STOPPED', level: 'warning', when: () => phase.stoppedInFlight, delayS: 0.5, during: 'always' },
    rpmHigh:             { text: 'RPM HIGH', level: 'warning', when: over('rpm', shifted('rpmMax', RPM_MARGIN), RPM_MARGIN), delayS: 2, during: 'powered' },
    takeoffTime:         { text: 'TAKE-OFF RPM TIME UP', level: 'caution', when: onlyIf(takeoffRpm, below(signal('takeoffLeft'), 1)), delayS: 0, during: 'running' },
    idleLow:             { text: 'IDLE RPM LOW', level: 'advisory', when: under('rpm', shifted('rpmIdleMin', -RPM_MARGIN), RPM_MARGIN), delayS: 10, during: 'running' },
    manifoldHigh:        { text: 'MAP HIGH', level: 'warning', when: over('manifoldPressure', 'manifoldPressureMax', 20), delayS: 3, during: 'running' },
    manifoldLow:         { text: 'MAP LOW', level: 'caution', when: under('manifoldPressure', 'manifoldPressureMin', 20), delayS: 3, during: 'running' },
    manifoldHot:         { text: 'MANIFOLD TEMP HIGH', level: 'warning', when: over('manifoldTemperature', 'manifoldTemperatureMax', 2), delayS: 3, during: 'running' },
    manifoldWarm:        { text: 'MANIFOLD TEMP: REDUCE POWER', level: 'caution', when: onlyIf(takeoffRpm, over('manifoldTemperature', 'manifoldTemperatureFullPower', 2)), delayS: 5, during: 'running', suppressedBy: ['manifoldHot'] },
    oilPressureLow:      { text: 'OIL PRESS LOW', level: 'warning', when: under('oilPressure', oilPressureFloor, 100), delayS: 1, during: 'running' },
    oilPressureOver:     { text: 'OIL PRESS OVER LIMIT', level: 'warning', when: over('oilPressure', 'oilPressureColdMax', 200), delayS: 3, during: 'running' },
    oilPressureHigh:     { text: 'OIL PRESS HIGH', level: 'caution', when: over('oilPressure', warmOilCeiling, 200), delayS: 5, during: 'running', suppressedBy: ['oilPressureOver'] },
    oilHot:              { text: 'OIL TEMP HIGH', level: 'warning', when: over('oilTemperature', 'oilTemperatureMax', 2), delayS: 2, during: 'powered' },
    oilCold:             { text: 'OIL TEMP LOW', level: 'caution', when: onlyIf(pastWarmUp, under('oilTemperature', 'oilTemperatureMin', 1)), delayS: 3, during: 'running' },
    coolantHot:          { text: 'COOLANT TEMP HIGH', level: 'warning', when: over('coolantTemperature', 'coolantTemperatureMax', 2), delayS: 2, during: 'powered' },
    egtSplit:            { text: 'EGT SPLIT HIGH', level: 'caution', when: over('egtSplit', splitCeiling, 15), delayS: 10, during: 'running' },
    fuelPressureLow:     { text: 'FUEL PRESS LOW', level: 'warning', when: under('fuelPressure', 'fuelPressureMin', 20), delayS: 4, during: 'running' },
    fuelPressureHigh:    { text: 'FUEL PRESS HIGH', level: 'caution', when: over('fuelPressure', 'fuelPressureMax', 20), delayS: 5, during: 'running' },
    voltageLow:          { text: 'VOLTS LOW', level: 'caution', when: under('voltage', 'voltageMin', 0.2), delayS: 10, during: 'running' },
    voltageHigh:         { text: 'VOLTS HIGH', level: 'caution', when: over('voltage', 'voltageMax', 0.2), delayS: 3, during: 'powered' },
    ecuVoltageLow:       { text: 'ECU VOLTS LOW', level: 'caution', when: under('ecuVoltage', 'ecuVoltageMin', 0.2), delayS: 5, during: 'running' },
    ecuVoltageHigh:      { text: 'ECU VOLTS HIGH', level: 'caution', when: over('ecuVoltage', 'ecuVoltageMax', 0.2), delayS: 3, during: 'powered' },
    currentLow:          { text: 'AMPS LOW', level: 'caution', when: under('current', 'currentMin', 1), delayS: 10, during: 'running', suppressedBy: ['voltageLow'] },
    currentHigh:         { text: 'AMPS HIGH', level: 'caution', when: over('current', 'currentMax', 1), delayS: 5, during: 'running' },
    rotorLow:            { text: 'ROTOR RPM LOW', level: 'warning', when: onlyIf(inFlight, under('rotorRpm', 'rotorRpmMin', 5)), delayS: 0.3, during: 'always' },
    rotorHigh:           { text: 'ROTOR RPM HIGH', level: 'warning', when: over('rotorRpm', 'rotorRpmMax', 5), delayS: 0.3, during: 'always' },
    gearboxPressureLow:  { text: 'GEARBOX PRESS LOW', level: 'warning', when: under('gearboxOilPressure', 'gearboxOilPressureMin', 100), delayS: 2, during: 'running' },
    gearboxHot:          { text: 'GEARBOX TEMP HIGH', level: 'warning', when: over('gearboxOilTemperature', 'gearboxOilTemperatureMax', 2), delayS: 2, during: 'powered' },
    carburettorCold:     { text: 'CARB TEMP LOW', level: 'caution', when: under('carburettorTemperature', 'carburettorTemperatureMin', 2), delayS: 10, during: 'running' },
  };

  for (const gauge of CYLINDER_GAUGES) {
    for (const cylinder of profile.probes[gauge]) {
      const when = over(`${gauge}${cylinder}`, `${gauge}Max`, 5);
      const text = `${GAUGES[gauge].short} ${cylinder} HIGH`;
      rows[`${gauge}${cylinder}High`] = { text, level: 'warning', when, delayS: 3, during: 'powered' };
    }
  }

  return Object.entries(rows).map(([id, { delayS, ...row }]) => ({
    ...row,
    id,
    delayMs: delayS * 1000,
    clearMs: 1000,
  }));
}
