import {
  fieldMeaning,
  LAMP,
  LANE_LETTER,
  LANES,
  statusField,
  type Lane,
  type StatusField,
} from '../../protocols/rotax/index';
import { degraded, hasValue, ok, type Reading } from '../../signals/reading';
import { LANE_STATE_NAMES, LANE_STATES, type Lanes, type LaneState } from './lanes';
import type { SetSignal } from './values';

export const LAMP_VERDICT = { normal: 0, continue: 1, land: 2 } as const;

export const STATUS_TEXTS = {
  lamps: ['Normal', 'Flight may continue', 'No take-off, or land'],
  lamp: ['Off', 'Flashing', 'Steady'],
  knock: ['None', 'Retard', 'Max', 'Failsafe'],
  mode: ['Power', 'Eco'],
  generator: ['B', 'A'],
  overboostValve: ['Closed', 'Open'],
} as const;

/** One lamp flashing with the other off allows the flight to continue. Anything more does not. */
function lampVerdict(lamps: readonly number[]): number {
  const lit = lamps.filter((lamp) => lamp !== LAMP.off);
  if (lit.length === 0) return LAMP_VERDICT.normal;
  return lit.length === 1 && lit[0] === LAMP.flashing ? LAMP_VERDICT.continue : LAMP_VERDICT.land;
}

const inWords = (value: number, texts: readonly string[]): Reading => ok(value, texts[value] ?? 'Unknown');

/** The lamp of a lane that is off is lit, though the lane cannot say so. */
function lampOf(state: LaneState, status: Reading): Reading {
  if (hasValue(status)) return inWords(statusField(status.value, 'lamp'), STATUS_TEXTS.lamp);
  return state === 'off' ? degraded(LAMP.on, STATUS_TEXTS.lamp[LAMP.on]) : status;
}

/** Each name with the prefix before it, made once. */
function signalsOf<const Name extends string>(prefix: string, names: readonly Name[]): Record<Name, string> {
  return Object.fromEntries(names.map((name) => [name, `${prefix}.${name}`])) as Record<Name, string>;
}

/** Gives the function that sets the signals which come from the lanes' states and their status words. */
export function statusResolver(lanes: Lanes): (set: SetSignal) => void {
  const { ecu } = lanes;
  const prefix = `engine${ecu.engine}`;
  const shared = signalsOf(prefix, ['lamps', 'controlLane', 'mode', 'generator', 'knock', 'overboostValve']);
  const ofLanes = LANES.map((lane) => ({
    lane,
    signals: signalsOf(`${prefix}.${lane}`, ['state', 'lamp', 'sync', 'sensorStatus', 'deviceStatus']),
  }));

  return (set) => {
    const words: { lane: Lane; word: number }[] = [];
    const lamps: number[] = [];
    for (const { lane, signals } of ofLanes) {
      const state = lanes.state(lane);
      const status = ecu.sent(lane, 'status');
      const lamp = lampOf(state, status);
      set(signals.state, ok(LANE_STATE_NAMES.indexOf(state), LANE_STATES[state]));
      set(signals.lamp, lamp);
      set(
        signals.sync,
        hasValue(status) ? ok(statusField(status.value, 'sync'), fieldMeaning(status.value, 'sync')) : status,
      );
      set(signals.sensorStatus, ecu.word(lane, 'sensor'));
      set(signals.deviceStatus, ecu.word(lane, 'device'));
      if (hasValue(status)) words.push({ lane, word: status.value });
      if (hasValue(lamp)) lamps.push(lamp.value);
    }

    const inControl = words.find(({ word }) => statusField(word, 'inControl') === 1);
    const leader = inControl ?? words[0];
    if (!leader) return;
    const verdict = lampVerdict(lamps);
    set(shared.lamps, (lamps.length === LANES.length ? ok : degraded)(verdict, STATUS_TEXTS.lamps[verdict]));
    if (inControl) set(shared.controlLane, ok(LANES.indexOf(inControl.lane), LANE_LETTER[inControl.lane]));
    set(shared.mode, inWords(statusField(leader.word, 'economy'), STATUS_TEXTS.mode));
    set(shared.generator, inWords(statusField(leader.word, 'generatorA'), STATUS_TEXTS.generator));

    if (!ecu.turbo) return;
    const worst = (field: StatusField): number =>
      Math.max(...words.map(({ word }) => statusField(word, field)));
    set(shared.knock, inWords(worst('knock'), STATUS_TEXTS.knock));
    set(shared.overboostValve, inWords(worst('overboostOpen'), STATUS_TEXTS.overboostValve));
  };
}
