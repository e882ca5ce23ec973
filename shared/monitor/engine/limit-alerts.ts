import { CYLINDER_VALUES } from '../../signals/engine-roles';
import type { Condition } from '../alert';
import { allOf, anyOf, below, valueIs } from '../alerts/conditions';
import { passed } from '../alerts/limit';
import { GAUGES } from './gauges';
import { engineLimit, LIMIT_ROWS, RPM_MARGIN, takeoffRpmOf, type WatchedLimit } from './limits';
import type { EngineRule, EngineView } from './rules';

const CLEAR_MS = 1000;
/** A pump that draws air recovers for seconds at a time. */
const SURGE_MS = 5000;
/** Under this share of its minimum, the fuel system is simply not under pressure. */
const PRESSURISED = 0.2;

interface Row {
  readonly text: string;
  /** Passing any of them raises it. They share a level and phases, which become its own. */
  readonly limits: readonly [WatchedLimit, ...WatchedLimit[]];
  readonly hysteresis: number;
  readonly delayS: number;
  readonly clearMs?: number;
  readonly suppressedBy?: readonly string[];
  readonly cylinder?: number;
}

// prettier-ignore
const ROWS: Readonly<Record<string, Row>> = {
  rpmHigh:            { text: 'RPM HIGH', limits: ['rpmMax'], hysteresis: RPM_MARGIN, delayS: 2 },
  idleLow:            { text: 'IDLE RPM LOW', limits: ['rpmIdleMin'], hysteresis: RPM_MARGIN, delayS: 10 },
  manifoldHigh:       { text: 'MAP HIGH', limits: ['manifoldPressureMax'], hysteresis: 20, delayS: 3 },
  manifoldLow:        { text: 'MAP LOW', limits: ['manifoldPressureMin'], hysteresis: 20, delayS: 3 },
  manifoldHot:        { text: 'MANIFOLD TEMP HIGH', limits: ['manifoldTemperatureMax'], hysteresis: 2, delayS: 3 },
  manifoldWarm:       { text: 'MANIFOLD TEMP: REDUCE POWER', limits: ['manifoldTemperatureFullPower'], hysteresis: 2, delayS: 5, suppressedBy: ['manifoldHot'] },
  oilPressureLow:     { text: 'OIL PRESS LOW', limits: ['oilPressureIdleMin', 'oilPressureMin'], hysteresis: 100, delayS: 1, clearMs: SURGE_MS },
  oilPressureOver:    { text: 'OIL PRESS OVER LIMIT', limits: ['oilPressureColdMax'], hysteresis: 200, delayS: 3 },
  oilPressureHigh:    { text: 'OIL PRESS HIGH', limits: ['oilPressureMax'], hysteresis: 200, delayS: 5, suppressedBy: ['oilPressureOver'] },
  oilHot:             { text: 'OIL TEMP HIGH', limits: ['oilTemperatureMax'], hysteresis: 2, delayS: 2 },
  oilCold:            { text: 'OIL TEMP LOW', limits: ['oilTemperatureMin'], hysteresis: 1, delayS: 3 },
  coolantHot:         { text: 'COOLANT TEMP HIGH', limits: ['coolantTemperatureMax'], hysteresis: 2, delayS: 2 },
  egtSplit:           { text: 'EGT SPLIT HIGH', limits: ['egtSplitIdleMax', 'egtSplitMax'], hysteresis: 15, delayS: 10 },
  fuelPressureLow:    { text: 'FUEL PRESS LOW', limits: ['fuelPressureMin'], hysteresis: 20, delayS: 4, clearMs: SURGE_MS },
  fuelPressureHigh:   { text: 'FUEL PRESS HIGH', limits: ['fuelPressureMax'], hysteresis: 20, delayS: 5 },
  voltageLow:         { text: 'VOLTS LOW', limits: ['voltageMin'], hysteresis: 0.2, delayS: 10 },
  voltageHigh:        { text: 'VOLTS HIGH', limits: ['voltageMax'], hysteresis: 0.2, delayS: 3 },
  ecuVoltageLow:      { text: 'ECU VOLTS LOW', limits: ['ecuVoltageMin'], hysteresis: 0.2, delayS: 5 },
  ecuVoltageHigh:     { text: 'ECU VOLTS HIGH', limits: ['ecuVoltageMax'], hysteresis: 0.2, delayS: 3 },
  currentLow:         { text: 'AMPS LOW', limits: ['currentMin'], hysteresis: 1, delayS: 10, suppressedBy: ['voltageLow'] },
  currentHigh:        { text: 'AMPS HIGH', limits: ['currentMax'], hysteresis: 1, delayS: 5 },
  rotorLow:           { text: 'ROTOR RPM LOW', limits: ['rotorRpmMin'], hysteresis: 5, delayS: 0.3 },
  rotorHigh:          { text: 'ROTOR RPM HIGH', limits: ['rotorRpmMax'], hysteresis: 5, delayS: 0.3 },
  gearboxPressureLow: { text: 'GEARBOX PRESS LOW', limits: ['gearboxOilPressureMin'], hysteresis: 100, delayS: 2 },
  gearboxHot:         { text: 'GEARBOX TEMP HIGH', limits: ['gearboxOilTemperatureMax'], hysteresis: 2, delayS: 2 },
  carburettorCold:    { text: 'CARB TEMP LOW', limits: ['carburettorTemperatureMin'], hysteresis: 2, delayS: 10 },
};

function cylinderRows({ spec }: EngineView): [string, Row][] {
  return CYLINDER_VALUES.flatMap((gauge) =>
    spec.probes[gauge].map((cylinder): [string, Row] => {
      const text = `${GAUGES[gauge].short} ${cylinder} HIGH`;
      return [
        `${gauge}${cylinder}High`,
        { text, limits: [`${gauge}Max`], hysteresis: 5, delayS: 3, cylinder },
      ];
    }),
  );
}

/** The alerts for an engine's limits. A row whose limits are not set never holds. */
export function limitAlerts(view: EngineView): EngineRule[] {
  const { spec, phase, evidence } = view;
  const signal = (name: string): string => `engine${spec.engine}.${name}`;

  function ruleFor([id, { limits, hysteresis, delayS, cylinder, ...row }]: [string, Row]): EngineRule {
    const set = limits.flatMap((name) => engineLimit(spec, name, String(cylinder ?? '')));
    const when = anyOf(...set.map((limit) => passed(limit, hysteresis)));
    const { level, during } = LIMIT_ROWS[limits[0]];
    const rule = { clearMs: CLEAR_MS, ...row, id, level, delayMs: delayS * 1000 };
    return during === 'flight'
      ? { ...rule, during: 'always', when: allOf(() => phase.inFlight, when) }
      : { ...rule, during, when };
  }

  const atTakeoffRpm = valueIs(signal('rpm'), (rpm) => rpm > takeoffRpmOf(spec.limits));
  const hasLostPower: Condition = (_, active) =>
    (active || !phase.mayBeSwitchedOff) && evidence.hasLostPower(phase.inFlight || phase.aloft.isGuessed);
  // With the ECU silent and nothing else to go by, a pump that fails looks like pressure left from the last run.
  const { fuelPressureMin = 0 } = spec.limits;
  const mayBeStarved = allOf(
    () => spec.ecu && !phase.underWay && phase.rpm === null,
    valueIs(signal('fuelPressure'), (hPa) => hPa > fuelPressureMin * PRESSURISED && hPa < fuelPressureMin),
  );
  const hasNoLimits = Object.keys(spec.limits).length === 0;
  // prettier-ignore
  return [
    { id: 'stopped', text: 'ENGINE STOPPED', level: 'warning', when: () => phase.stoppedInFlight, delayMs: 500, clearMs: CLEAR_MS, during: 'always' },
    { id: 'powerLoss', text: 'POWER LOSS', level: 'warning', when: hasLostPower, delayMs: 3000, clearMs: CLEAR_MS, during: 'running', suppressedBy: ['stopped'] },
    { id: 'fuelPressureUnjudged', text: 'FUEL PRESS LOW IF RUNNING', level: 'advisory', when: (board, active) => mayBeStarved(board, active) === true, delayMs: 4000, clearMs: CLEAR_MS, during: 'always', suppressedBy: ['fuelPressureLow'] },
    { id: 'noLimits', text: 'ENGINE LIMITS NOT SET', level: 'advisory', when: () => hasNoLimits, during: 'always' },
    { id: 'takeoffTime', text: 'TAKE-OFF RPM TIME UP', level: 'caution', when: allOf(atTakeoffRpm, below(signal('takeoffLeft'), 1)), clearMs: CLEAR_MS, during: 'running' },
    ...[...Object.entries(ROWS), ...cylinderRows(view)].map(ruleFor),
  ];
}
