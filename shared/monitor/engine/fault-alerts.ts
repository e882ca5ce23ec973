import {
  BIT_POSITIONS,
  DEVICE_BIT,
  hasBit,
  LANE_LETTER,
  LANES,
  OTHER_LANE,
  type Lane,
} from '../../protocols/rotax/index';
import { bitsOf, WORD_KINDS, type WordKind } from './ecu';
import type { DormantRules, EngineRule, EngineView } from './rules';

export const bitAlertId = (lane: Lane, kind: WordKind, bit: number): string => `${lane}.${kind}${bit}`;

/** A lane sets these whenever the other is off, so they are faults only while both have power. */
const NEEDS_BOTH_LANES: readonly number[] = [
  DEVICE_BIT.noOppositeLane,
  DEVICE_BIT.interlaneComms,
  DEVICE_BIT.laneSync,
  DEVICE_BIT.keepAlive,
];

/** These are for the mechanic, and change nothing about the flight. */
const ADVISORY: readonly number[] = [DEVICE_BIT.logging, DEVICE_BIT.maintenanceBus, DEVICE_BIT.reset];

/** Long enough to learn that the bit only came with a lane switch or a shutdown. */
const EXPLANATION_MS = 2000;
/** A loose contact gives one alert, and not a chime for each time it opens. */
const LINGER_MS = 5000;

/** The conditions under which a set bit is a fault. */
function circumstances(
  { lanes }: EngineView,
  lane: Lane,
  kind: WordKind,
  bit: number,
): Partial<EngineRule> & { readonly counts?: () => boolean } {
  if (kind === 'sensor') return {};
  if (bit === DEVICE_BIT.stall) return { during: 'running', delayMs: EXPLANATION_MS };
  if (bit === DEVICE_BIT.displayBus) return { delayMs: EXPLANATION_MS, suppressedBy: [`${lane}.busLost`] };
  if (ADVISORY.includes(bit)) return { level: 'advisory' };
  if (!NEEDS_BOTH_LANES.includes(bit)) return {};

  const other = OTHER_LANE[lane];
  const worse = NEEDS_BOTH_LANES.slice(0, NEEDS_BOTH_LANES.indexOf(bit));
  return {
    // The lanes cannot be in step with a crankshaft that stands still.
    during: bit === DEVICE_BIT.laneSync ? 'running' : 'powered',
    delayMs: EXPLANATION_MS,
    counts: () => lanes.isSettled(lane) && lanes.isSettled(other) && lanes.state(other) !== 'unheard',
    suppressedBy: worse.map((cause) => bitAlertId(lane, kind, cause)),
  };
}

function bitAlert(view: EngineView, lane: Lane, kind: WordKind, signal: string, bit: number): EngineRule {
  const letter = LANE_LETTER[lane];
  const known = bitsOf(lane, kind)[bit];
  const { counts, ...exceptions } = circumstances(view, lane, kind, bit);
  return {
    id: bitAlertId(lane, kind, bit),
    text: `LANE ${letter} ${known?.short ?? `${kind.toUpperCase()} BIT ${bit}`}`,
    history: `Lane ${letter}: ${known?.name ?? `Reserved ${kind} bit ${bit}`}`,
    level: 'caution',
    during: 'powered',
    clearMs: LINGER_MS,
    when: (board) => {
      const { value } = board.get(signal);
      return value === null ? undefined : hasBit(value, bit) && (counts?.() ?? true);
    },
    ...exceptions,
  };
}

/** An alert for every bit of each lane's sensor and device words, the reserved ones too. */
export function faultAlerts(view: EngineView): DormantRules[] {
  return LANES.flatMap((lane) =>
    WORD_KINDS.map((kind): DormantRules => {
      const signal = `engine${view.spec.engine}.${lane}.${kind}Status`;
      return {
        id: signal,
        needed: (board) => Boolean(board.get(signal).value),
        rules: () => BIT_POSITIONS.map((bit) => bitAlert(view, lane, kind, signal, bit)),
      };
    }),
  );
}
