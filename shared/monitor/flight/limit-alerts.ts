import type { FlightConfig } from './options';
import { KNOT, STANDARD_GRAVITY } from '../../signals/units';
import type { AlertRule } from '../alert';
import { alertOn, watching, type Limit } from '../alerts/limit';
import { flightLimits } from './limits';

type Row = Omit<AlertRule, 'level' | 'when' | 'during'> & { readonly hysteresis: (limit: Limit) => number };

const SPEED = { hysteresis: () => 2 * KNOT };
/** A pull is over in a moment, so its alert stays long enough to be read. */
const LOAD = { hysteresis: () => 0.2 * STANDARD_GRAVITY, clearMs: 5000 };
const GAS_TIMING = { delayMs: 2000, clearMs: 5000 };
const GAS = { hysteresis: ({ value }: Limit) => value / 10, ...GAS_TIMING };

/** By the name of its limit. Vno has none, since smooth air allows more. */
// prettier-ignore
const ROWS: Readonly<Record<string, Row>> = {
  neverExceed:           { id: 'flight.overspeed', text: 'OVERSPEED', ...SPEED, delayMs: 300 },
  maxFlaps:              { id: 'flight.flapSpeed', text: 'FLAP OVERSPEED', ...SPEED, delayMs: 1000 },
  maxG:                  { id: 'flight.maxG', text: 'G LIMIT', ...LOAD },
  minG:                  { id: 'flight.minG', text: 'NEGATIVE G LIMIT', ...LOAD },
  carbonMonoxideWarning: { id: 'flight.carbonMonoxideHigh', text: 'CARBON MONOXIDE HIGH', ...GAS },
  carbonMonoxideCaution: { id: 'flight.carbonMonoxide', text: 'CARBON MONOXIDE', ...GAS, suppressedBy: ['flight.carbonMonoxideHigh'] },
};

const GAS_SENSOR: AlertRule = {
  id: 'flight.carbonMonoxideSensor',
  text: 'CO SENSOR',
  level: 'advisory',
  when: (board) => board.get('flight.carbonMonoxide').status === 'fault',
  ...GAS_TIMING,
};

export function limitAlerts(config: FlightConfig): AlertRule[] {
  const limits = flightLimits(config);
  const rules = Object.entries(ROWS).flatMap(([name, { hysteresis, ...row }]) =>
    alertOn(limits, name, (limit) => ({ ...row, ...watching(limit, hysteresis(limit)) })),
  );
  return [...rules, GAS_SENSOR];
}
