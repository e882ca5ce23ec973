import {
  BIT_POSITIONS,
  DEVICE_BIT,
  KNOCK,
  LAMP,
  LANE_LETTER,
  LANES,
  MESSAGE_NAMES,
  MESSAGES,
  OTHER_LANE,
  SYNC,
  type Lane,
} from '../../protocols/rotax/index';
import type { Condition } from '../alert';
import { valueIs } from '../alerts/conditions';
import { laneDifference, provenanceOf, TOLERANCES } from './comparison';
import { CRANK_SENSOR_BITS, WORD_KINDS } from './ecu';
import { bitAlertId } from './fault-alerts';
import type { LaneState } from './lanes';
import type { EngineRule, EngineView } from './rules';
import { LAMP_VERDICT } from './status';

/** No lane check takes this long. */
const FORGOTTEN_MS = 30_000;
const KNOCK_SENSOR_BIT = 5;

function oneLane(view: EngineView, lane: Lane): EngineRule[] {
  const { lanes, phase, spec } = view;
  const name = `LANE ${LANE_LETTER[lane]}`;
  const words = `Lane ${LANE_LETTER[lane]}`;
  const other = OTHER_LANE[lane];
  const signal = (last: string): string => `engine${spec.engine}.${lane}.${last}`;
  const is = (state: LaneState): boolean => lanes.state(lane) === state;
  /** With neither lane heard, nothing is known about this one. */
  const judged =
    (holds: (active: boolean) => boolean): Condition =>
    (_, active) =>
      lanes.anyOn() ? holds(active) : undefined;
  // A landing that is only guessed does not take the warning down.
  const isLost = (active: boolean): boolean =>
    is('off') && (phase.inFlight || phase.aloft.isTakingOff || (active && phase.aloft.isGuessed));
  const whenSettled =
    (settling: readonly Lane[], condition: Condition): Condition =>
    (board, active) =>
      settling.every((each) => lanes.isSettled(each)) && condition(board, active);

  // A lane flashes its lamp whenever the other is off.
  const flashesForItself = valueIs(
    signal('lamp'),
    (lamp) => lamp === LAMP.flashing && lanes.state(other) !== 'off',
  );

  const namedFaults = WORD_KINDS.flatMap((kind) => BIT_POSITIONS.map((bit) => bitAlertId(lane, kind, bit)));
  const syncFaults = [
    ...CRANK_SENSOR_BITS.map((bit) => bitAlertId(lane, 'sensor', bit)),
    ...[DEVICE_BIT.laneSync, DEVICE_BIT.noOppositeLane, DEVICE_BIT.interlaneComms, DEVICE_BIT.stall].map(
      (bit) => bitAlertId(lane, 'device', bit),
    ),
  ];

  // prettier-ignore
  const rows: EngineRule[] = [
    { id: 'lost', text: `${name} LOST`, level: 'warning', when: judged(isLost), delayMs: 500, during: 'running', history: `${words}: Lost in flight` },
    { id: 'forgotten', text: `${name} STILL OFF`, level: 'caution', when: judged(() => is('off')), delayMs: FORGOTTEN_MS, during: 'running', suppressedBy: [`${lane}.lost`] },
    { id: 'off', text: `${name} OFF`, level: 'advisory', when: () => is('off'), during: 'always', suppressedBy: [`${lane}.lost`] },
    { id: 'busLost', text: `${name} DISPLAY BUS LOST`, level: 'caution', when: judged(() => is('busLost')), delayMs: 1500, during: 'powered', history: `${words}: Display bus lost`, suppressedBy: ['dataLost'] },
    { id: 'adapterLost', text: `${name} ADAPTER LOST`, level: 'caution', when: () => is('adapterLost'), delayMs: 1000, during: 'always', suppressedBy: ['adapterLost'] },
    { id: 'unheard', text: `${name} NOT HEARD`, level: 'advisory', when: () => is('unheard') && lanes.ecu.isOn(other), delayMs: 5000, during: 'always' },
    { id: 'lamp', text: `${name} LAMP FLASHING`, level: 'caution', when: whenSettled([lane], flashesForItself), delayMs: 3000, during: 'running', suppressedBy: ['lamps', ...namedFaults] },
    { id: 'sync', text: `${name} CRANK SYNC`, level: 'caution', when: whenSettled(LANES, valueIs(signal('sync'), (sync) => sync !== SYNC.full)), delayMs: 5000, during: 'running', suppressedBy: syncFaults },
  ];
  return rows.map((row) => ({ ...row, id: `${lane}.${row.id}` }));
}

function disagreements({ lanes: { ecu } }: EngineView): EngineRule[] {
  return MESSAGE_NAMES.flatMap((name): EngineRule | [] => {
    const tolerance = TOLERANCES[name];
    if (!tolerance || provenanceOf(name, ecu.turbo) !== 'independent') return [];
    return {
      id: `${name}Disagrees`,
      text: `LANES DISAGREE: ${tolerance.short}`,
      history: `Lanes disagree: ${MESSAGES[name].label}`,
      level: 'caution',
      during: 'running',
      delayMs: 5000,
      clearMs: 2000,
      when: (_, active) => {
        const { value } = laneDifference(ecu, name);
        return value === null ? undefined : Math.abs(value) > tolerance.limit * (active ? 0.8 : 1);
      },
    };
  });
}

/** The alerts about a Rotax ECU: its lanes, its lamps and knock. */
export function laneAlerts(view: EngineView): EngineRule[] {
  const { lanes, spec } = view;
  const signal = (name: string): string => `engine${spec.engine}.${name}`;
  const knock = (state: number): Condition => valueIs(signal('knock'), (value) => value === state);
  const landLamps = valueIs(signal('lamps'), (verdict) => verdict === LAMP_VERDICT.land);
  const lampsSayLand: Condition = (board, active) =>
    (active || LANES.every((lane) => lanes.isSettled(lane))) && landLamps(board, active);

  // prettier-ignore
  const rows: EngineRule[] = [
    { id: 'adapterLost', text: 'ROTAX ADAPTER LOST', level: 'caution', when: () => LANES.every((lane) => lanes.state(lane) === 'adapterLost'), delayMs: 1000, during: 'always' },
    { id: 'lamps', text: 'LANE LAMPS: DO NOT FLY, OR LAND', level: 'warning', when: lampsSayLand, delayMs: 3000, clearMs: 1000, during: 'running', history: 'Warning lamps: No take-off, or land' },
    { id: 'knockRetard', text: 'KNOCK: TIMING RETARDED', level: 'advisory', when: knock(KNOCK.retarded), delayMs: 2000, clearMs: 2000, during: 'running' },
    { id: 'knock', text: 'KNOCK: REDUCE POWER', level: 'warning', when: knock(KNOCK.unmitigated), delayMs: 1000, clearMs: 2000, during: 'running', history: 'Knock: Unable to mitigate' },
    { id: 'knockFailsafe', text: 'KNOCK FAILSAFE', level: 'caution', when: knock(KNOCK.failsafe), delayMs: 2000, during: 'running', suppressedBy: [bitAlertId('a', 'sensor', KNOCK_SENSOR_BIT)] },
    { id: 'overboost', text: 'OVERBOOST RELIEF OPEN', level: 'advisory', when: valueIs(signal('overboostValve'), (open) => open === 1), delayMs: 2000, clearMs: 2000, during: 'running' },
  ];
  return [...rows, ...LANES.flatMap((lane) => oneLane(view, lane)), ...disagreements(view)];
}
