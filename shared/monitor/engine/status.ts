import {
  fieldMeaning,
  LAMP,
  LANE_LETTER,
  LANES,
  statusField,
  type Lane,
} from '../../protocols/rotax/index';
import { degraded, hasValue, ok, type Reading } from '../../signals/reading';
import { LANE_STATE_NAMES, LANE_STATES, type Lanes } from './lanes';
import type { SetSignal } from './values';

export const LAMP_VERDICT = { normal: 0, continue: 1, land: 2 } as const;

const VERDICT_TEXTS = ['Normal', 'Flight may continue', 'No take-off, or land'];
const LAMP_TEXTS = ['Off', 'Flashing', 'Steady'];
const KNOCK_TEXTS = ['None', 'Retard', 'Max', 'Failsafe'];

/** One lamp flashing with the other off allows the flight to continue. Anything more does not. */
function lampVerdict(lamps: readonly number[]): number {
  const lit = lamps.filter((lamp) => lamp !== LAMP.off);
  if (lit.length === 0) return LAMP_VERDICT.normal;
  return lit.length === 1 && lit[0] === LAMP.flashing ? LAMP_VERDICT.continue : LAMP_VERDICT.land;
}

const inWords = (value: number, texts: readonly string[]): Reading => ok(value, texts[value] ?? 'Unknown');

/** Sets the signals that come from the lanes' states and their engine status words. */
export function resolveStatus(lanes: Lanes, set: SetSignal): void {
  const prefix = `engine${lanes.ecu.engine}`;
  const words: { lane: Lane; word: number }[] = [];
  const lamps: number[] = [];

  for (const lane of LANES) {
    const state = lanes.state(lane);
    const status = lanes.ecu.sent(lane, 'status');
    set(`${prefix}.${lane}.state`, ok(LANE_STATE_NAMES.indexOf(state), LANE_STATES[state]));
    if (hasValue(status)) {
      const word = status.value;
      words.push({ lane, word });
      lamps.push(statusField(word, 'lamp'));
      set(`${prefix}.${lane}.lamp`, inWords(statusField(word, 'lamp'), LAMP_TEXTS));
      set(`${prefix}.${lane}.sync`, ok(statusField(word, 'sync'), fieldMeaning(word, 'sync')));
    } else {
      // The lamp of a lane that is off is lit, though the lane cannot say so.
      if (state === 'off') lamps.push(LAMP.on);
      set(`${prefix}.${lane}.lamp`, state === 'off' ? degraded(LAMP.on, LAMP_TEXTS[LAMP.on]) : status);
      set(`${prefix}.${lane}.sync`, status);
    }
  }

  const inControl = words.find(({ word }) => statusField(word, 'inControl') === 1);
  const leader = inControl ?? words[0];
  if (!leader) return;
  const verdict = lampVerdict(lamps);
  set(`${prefix}.lamps`, (lamps.length === LANES.length ? ok : degraded)(verdict, VERDICT_TEXTS[verdict]));
  if (inControl) set(`${prefix}.controlLane`, ok(LANES.indexOf(inControl.lane), LANE_LETTER[inControl.lane]));
  set(`${prefix}.mode`, inWords(statusField(leader.word, 'economy'), ['Power', 'Eco']));
  set(`${prefix}.generator`, inWords(statusField(leader.word, 'generatorA'), ['B', 'A']));

  if (!lanes.ecu.turbo) return;
  const worst = (field: 'knock' | 'overboostOpen'): number =>
    Math.max(...words.map(({ word }) => statusField(word, field)));
  set(`${prefix}.knock`, inWords(worst('knock'), KNOCK_TEXTS));
  set(`${prefix}.overboostValve`, inWords(worst('overboostOpen'), ['Closed', 'Open']));
}
