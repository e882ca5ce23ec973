// The search for ground along the predicted path.
import { boxAround } from '../geo/box';
import type { XY } from '../geo/projection';
import type { Threat } from '../monitor/terrain/messages';
import { APPROACH, clearanceAt, isHeldOff, isIn, patternClearanceAt, slopeOf, standingOf } from './clearance';
import { groundAt } from './landing-places';
import { HERE, LINE_STEP_M, moved, type Outlook } from './outlook';

/** Half the corridor's width: at the aircraft, and how it grows with distance. */
const CORRIDOR = { least: 50, spread: 0.03 };
/** By an airfield, a valley's sides would fill that. The posts next to the corridor still count. */
const APPROACH_HALF_WIDTH = 10;
/** Summits read low in the data, so ground is raised by a share of its rise above that beneath us. */
const SUMMIT = { share: 0.1, most: 30 };
const LONGEST_STEP_S = { usual: 3, approach: 1.5 };

/** In degrees a second. A slower turn may be only a wander, so the straight path is searched as well. */
const TURN = { least: 0.2, certain: 2, mostDegrees: 180 };

export interface Watch {
  readonly cautionS: number;
  readonly warningS: number;
  /** Only the path's own line counts, the clearance closes towards a runway, and a descent to one ends there. */
  readonly isPattern?: boolean;
  /** A descent is taken to level off at this altitude. */
  readonly floor?: number;
}

export interface Finding {
  threat: Threat | null;
  isComplete: boolean;
}

type Ground = [highest: number | null, isComplete: boolean];

function groundAround(
  { world, sheet, elevation, lowestLand }: Outlook,
  at: XY,
  halfWidth: number,
  margin: number,
): Ground {
  const { metres, isComplete } = world.highestIn(boxAround(sheet.toLatLon(at), halfWidth));
  if (metres === undefined) return [null, false];
  const rise = Math.max(0, metres - (elevation ?? metres));
  return [Math.max(lowestLand, metres) + Math.min(margin, SUMMIT.share * rise), isComplete];
}

function groundUnder({ world, sheet, lowestLand }: Outlook, at: XY): Ground {
  const ground = groundAt(world, sheet.toLatLon(at), lowestLand);
  return [ground, ground !== null];
}

/** Follows one path until it ends, lands or meets a warning. */
function follow(outlook: Outlook, turnRate: number, watch: Watch): Finding {
  const { fields, sheet, speed, climb, enRoute } = outlook;
  const { isPattern, cautionS, warningS } = watch;
  const floor = Math.min(outlook.altitude, watch.floor ?? -Infinity);
  const lastS = Math.min(cautionS, TURN.mostDegrees / Math.abs(turnRate));
  const finding: Finding = { threat: null, isComplete: true };
  let at = HERE;

  for (let seconds = 0; seconds <= lastS;) {
    const altitude = Math.max(floor, outlook.altitude + climb * seconds);
    const standing = standingOf(fields, at, altitude);
    if (isPattern && climb < 0 && isHeldOff(standing)) break;

    const isApproach = isIn(APPROACH, standing);
    const halfWidth = isApproach ? APPROACH_HALF_WIDTH : CORRIDOR.least + CORRIDOR.spread * speed * seconds;
    const [ground, isComplete] = isPattern
      ? groundUnder(outlook, at)
      : groundAround(outlook, at, halfWidth, isApproach ? 0 : SUMMIT.most);
    finding.isComplete &&= isComplete;
    const needed = (isPattern ? patternClearanceAt : clearanceAt)(standing, slopeOf(climb), enRoute);
    const clearance = altitude - (ground ?? -Infinity);
    if (seconds <= warningS && clearance < Math.min(needed, needed / 2))
      return { ...finding, threat: { ...sheet.toLatLon(at), level: 'warning' } };
    if (clearance < needed) finding.threat ??= { ...sheet.toLatLon(at), level: 'caution' };

    const metres = isPattern ? LINE_STEP_M : Math.max(LINE_STEP_M, 1.5 * halfWidth);
    const stepS = Math.min(LONGEST_STEP_S[isApproach ? 'approach' : 'usual'], metres / Math.max(speed, 1));
    at = moved(at, outlook.track + turnRate * (seconds + stepS / 2), speed * stepS);
    seconds += stepS;
  }
  return finding;
}

function turnRatesFor(turnRate: number): number[] {
  if (Math.abs(turnRate) < TURN.least) return [0];
  return Math.abs(turnRate) < TURN.certain ? [turnRate, 0] : [turnRate];
}

/** The gravest threat on the paths that the aircraft may be on. */
export function search(outlook: Outlook, watch: Watch): Finding {
  const findings = turnRatesFor(outlook.turnRate).map((turnRate) => follow(outlook, turnRate, watch));
  const threats = findings.flatMap(({ threat }) => threat ?? []);
  return {
    threat: threats.find(({ level }) => level === 'warning') ?? threats[0] ?? null,
    isComplete: findings.every(({ isComplete }) => isComplete),
  };
}
