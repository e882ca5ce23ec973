import { RAILS, type Rail } from '../../protocols/pdu/index';
import type { AlertRule, Condition } from '../alert';
import { below, valueIs } from '../alerts/conditions';
import { watching } from '../alerts/limit';
import { isBatteryLost } from './batteries';
import { pduLimits, pduName } from './limits';
import type { PduConfig } from './options';

/** Half of the lowest voltage that an output can be set to. */
export const DEAD_RAIL_VOLTS = 3;
/** Outlasts an output's rise and fall, and the read-back that says that the payload was switched off. */
const SETTLE_MS = 1000;
const CLEAR_MS = 2000;
const SIDES = ['A', 'B'] as const;

type Row = Omit<AlertRule, 'id' | 'level'> & Partial<Pick<AlertRule, 'level'>>;

type Compared = 'voltage' | 'current';

const abbreviate = (words: string): string => words.toUpperCase().replace('BATTERY', 'BATT');
const nameOf = (rail: Rail): string => abbreviate(RAILS[rail].label);

export function pduAlertId(unit: number, text: string): string {
  return `pdu${unit}:${text}`;
}

/** `pair` is a rail's name less its side, as in `servo`. */
export function imbalanceText(pair: string, quantity: Compared): string {
  return abbreviate(`${pair} ${quantity === 'voltage' ? 'volts' : 'load'} imbalance`);
}

function both(first: Condition, second: Condition): Condition {
  return (board, active) => {
    const results = [first(board, active), second(board, active)];
    return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
  };
}

function apart(first: string, second: string, limit: number): Condition {
  return (board, active) => {
    const [a, b] = [board.get(first).value, board.get(second).value];
    return a === null || b === null ? undefined : Math.abs(a - b) > (active ? 0.8 * limit : limit);
  };
}

/** One PDU's alerts. They are cautions unless a row says otherwise, and a row names its causes by their text. */
export function pduAlerts(unit: number, config: PduConfig): AlertRule[] {
  const signal = (name: string): string => `pdu${unit}.${name}`;
  const flagged = (name: string): Condition => valueIs(signal(name), (healthy) => healthy === 0);
  const dead = (rail: Rail): Condition => below(signal(`${rail}.voltage`), DEAD_RAIL_VOLTS);
  const limits = pduLimits(config, unit);
  const losses = SIDES.flatMap((side) => [`BATT ${side} LOST`, `SIDE ${side} LOST`]);

  const flags = (rail: Rail, cause: string, during?: Condition): Row[] => [
    {
      text: `${nameOf(rail)} VOLTS`,
      when: flagged(`${rail}.voltageOk`),
      during,
      delayMs: SETTLE_MS,
      suppressedBy: [cause],
    },
    { text: `${nameOf(rail)} CURRENT LIMIT`, when: flagged(`${rail}.currentOk`) },
  ];
  const imbalance = (pair: string, quantity: Compared, limit: number): Row => ({
    text: imbalanceText(pair, quantity),
    when: apart(signal(`${pair}A.${quantity}`), signal(`${pair}B.${quantity}`), limit),
    delayMs: config.imbalanceSeconds * 1000,
    suppressedBy: losses,
  });

  const rows: Row[] = [
    ...SIDES.flatMap((side): Row[] => [
      {
        text: `BATT ${side} LOST`,
        when: valueIs(signal(`battery${side}.voltage`), isBatteryLost),
        delayMs: SETTLE_MS,
      },
      {
        text: `SIDE ${side} LOST`,
        when: both(dead(`avionics${side}`), dead(`servo${side}`)),
        delayMs: SETTLE_MS,
      },
      { text: `BATT ${side} LOW`, ...watching(limits[`battery${side}`], 1) },
      ...flags(`battery${side}`, `BATT ${side} LOST`),
      ...flags(`avionics${side}`, `SIDE ${side} LOST`),
      ...flags(`servo${side}`, `SIDE ${side} LOST`),
    ]),
    ...(['avionics', 'servo'] as const).map((pair): Row => ({
      text: `${pair.toUpperCase()} POWER FAIL`,
      level: 'warning',
      when: both(flagged(`${pair}A.voltageOk`), flagged(`${pair}B.voltageOk`)),
      delayMs: SETTLE_MS,
    })),
    ...flags('payload', 'PAYLOAD SHED', (board) => board.get(signal('payload.enabled')).value !== 0),
    { text: 'PAYLOAD SHED', when: valueIs(signal('payload.shed'), Boolean) },
    imbalance('battery', 'voltage', config.imbalanceVoltage),
    imbalance('battery', 'current', config.imbalanceCurrent),
    imbalance('avionics', 'current', config.imbalanceCurrent),
    imbalance('servo', 'current', config.imbalanceCurrent),
    { text: 'TEMP HIGH', ...watching(limits.temperature, 3), delayMs: SETTLE_MS },
  ];

  const idOf = (text: string): string => pduAlertId(unit, text);
  return rows.map((row) => ({
    level: 'caution',
    clearMs: CLEAR_MS,
    ...row,
    id: idOf(row.text),
    text: `${pduName(unit)} ${row.text}`,
    suppressedBy: row.suppressedBy?.map(idOf),
  }));
}
