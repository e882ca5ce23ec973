// Whether a landing explains the way that the aircraft is flying. Being near an airfield explains nothing.
import type { XY } from '../geo/projection';
import { toDegrees, toRadians, wrap180 } from '../signals/angles';
import { KNOT } from '../signals/units';
import {
  APPROACH,
  isHeldOff,
  patternClearanceAt,
  slopeOf,
  type Field,
  type Standing,
  type Strip,
} from './clearance';
import { groundAt } from './landing-places';
import { HERE, LINE_STEP_M, moved, type Outlook } from './outlook';

/** How closely the flight must fit a pattern. */
export interface Fit {
  /** A turn is begun before its corner, so a corner that is nearer than this has been missed. */
  readonly leadS: number;
  /** Onto final, in degrees. */
  readonly sharpestTurn: number;
  /** In degrees a second. */
  readonly turningFrom: number;
  readonly steepest: number;
  /** By how much the sink may be more, and less, than what the pattern needs. */
  readonly moreSink: number;
  readonly lessSink: number;
  /** The share of its height above the field that a pattern with a turn to come must keep above the ground. */
  readonly roomShare: number;
}

export const CLOSE_FIT: Fit = {
  leadS: 4,
  sharpestTurn: 93,
  turningFrom: 1.5,
  steepest: 0.11,
  moreSink: 0.6,
  lessSink: 0.3,
  roomShare: 0.4,
};
export const ROUGH_FIT: Fit = {
  leadS: 0,
  sharpestTurn: 100,
  turningFrom: 1,
  steepest: 0.12,
  moreSink: 0.8,
  lessSink: 4,
  roomShare: 0.3,
};

/** A pilot who is on final, or turning hard, is plainly at work on the landing, and gets more room. */
const COMMITTED = { turnRate: 3, steepest: 0.13, moreSinkShare: 0.4, extraSpeed: 25 * KNOT };
const ENOUGH_ROOM_M = 120;
/** Straight and level flight past an airfield is no pattern, however well placed it is for one. */
const LEAST_SINK = 0.8;
const SHALLOWEST = 0.04;
const POINTS_WITHIN_DEGREES = 15;
const ALONG_WITHIN_DEGREES = 20;
const FINAL = { shortest: 900, longest: 2700 };
const DOWNWIND = { nearest: 700, widest: 2300 };
const CORNERS = { farthest: 4000, step: 100 };
/** The turn rate is a mean over about this long. */
const TURN_SEEN_S = 4;
/** `closing` is the cosine of the angle between the track and the way to the runway. */
const SHORT_FINAL = { mostSink: 5.5, overRunway: 100, closing: 0.8 };

/** In metres, from the runway's middle and from its level. */
const SHORT_AIM = { within: 1600, levelWithin: 25 };

const distance = (a: XY, b: XY): number => Math.hypot(b.x - a.x, b.y - a.y);
const bearing = (from: XY, to: XY): number => toDegrees(Math.atan2(to.x - from.x, to.y - from.y));
const isBetween = (value: number, least: number, most: number): boolean => value >= least && value <= most;
/** From a line, which runs both ways. */
const offLine = (course: number, heading: number): number => wrap180(2 * (course - heading)) / 2;

/** The ways to the runway that the present track may be a leg of: final, base or downwind. Each is its corners. */
function* patternsTo({ middle, halfLength, heading }: Strip, outlook: Outlook, fit: Fit): Generator<XY[]> {
  const { track, turnRate, speed, spareSpeed } = outlook;
  const isAlong = (course: number): boolean =>
    Math.abs(offLine(course, heading ?? course)) <= ALONG_WITHIN_DEGREES;
  const thresholdFrom = (corner: XY): XY => moved(middle, bearing(middle, corner), halfLength);
  const direct = bearing(HERE, middle);
  const off = wrap180(direct - track);
  if (isAlong(direct) && Math.abs(off) <= POINTS_WITHIN_DEGREES && spareSpeed >= -COMMITTED.extraSpeed)
    yield [thresholdFrom(HERE)];
  if (spareSpeed < 0) return;

  const isTurningIn = turnRate * Math.sign(off) >= fit.turningFrom;
  const downwind =
    track - (heading === undefined ? (isTurningIn ? TURN_SEEN_S * turnRate : 0) : offLine(track, heading));
  for (let leg = isTurningIn ? 0 : fit.leadS * speed; leg <= CORNERS.farthest; leg += CORNERS.step) {
    const corner = moved(HERE, track, leg);
    const [course, range] = [bearing(corner, middle), distance(corner, middle)];
    const canTurn = isTurningIn || Math.abs(wrap180(course - track)) <= fit.sharpestTurn;
    if (
      canTurn &&
      isAlong(course) &&
      isBetween(range - halfLength, isTurningIn ? 0 : FINAL.shortest, FINAL.longest)
    )
      yield [corner, thresholdFrom(corner)];

    const angle = toRadians(course + 180 - downwind);
    const [past, wide] = [range * Math.cos(angle), Math.abs(range * Math.sin(angle))];
    if (
      (isTurningIn || isAlong(track)) &&
      isBetween(wide, DOWNWIND.nearest, DOWNWIND.widest) &&
      isBetween(past - halfLength, FINAL.shortest, FINAL.longest)
    )
      yield [corner, moved(middle, downwind, past), moved(middle, downwind, halfLength)];
  }
}

/**
 * The height above the field at each distance along a pattern, if the present descent suits it. That descent is held
 * to the first corner, and a steady one leads from there to the first half of the runway.
 */
function profileOf(
  legs: readonly number[],
  height: number,
  strip: Strip,
  outlook: Outlook,
  fit: Fit,
): ((flown: number) => number) | undefined {
  const { climb, speed, turnRate } = outlook;
  const held = legs.length > 1 ? (legs[0] ?? 0) : 0;
  const rest = legs.reduce((sum, length) => sum + length, -held);
  const present = -climb / speed;
  const top = height - present * held;
  if (top < SHALLOWEST * rest) return undefined;
  const slope = Math.min(top / rest, Math.max(top / (rest + strip.halfLength), present, SHALLOWEST));
  const sink = slope * speed;
  const leastSink = Math.max(
    sink - fit.lessSink,
    Math.abs(turnRate) >= fit.turningFrom ? -Infinity : LEAST_SINK,
  );
  const suits =
    legs.length === 1 || Math.abs(turnRate) >= COMMITTED.turnRate
      ? slope <= COMMITTED.steepest &&
        isBetween(-climb, -fit.lessSink, sink * (1 + COMMITTED.moreSinkShare) + fit.moreSink)
      : slope <= fit.steepest && isBetween(-climb, leastSink, sink + fit.moreSink);
  if (!suits) return undefined;
  return (flown) => (flown < held ? height - present * flown : top - slope * (flown - held));
}

function canBeFlown(corners: readonly XY[], field: Field, strip: Strip, outlook: Outlook, fit: Fit): boolean {
  const { world, sheet, altitude, enRoute } = outlook;
  const startOf = (index: number): XY => corners[index - 1] ?? HERE;
  const legs = corners.map((corner, index) => distance(startOf(index), corner));
  const heightAt = profileOf(legs, altitude - field.elevation, strip, outlook, fit);
  if (!heightAt) return false;
  let flown = 0;
  for (const [index, corner] of corners.entries()) {
    const [start, length] = [startOf(index), legs[index] ?? 0];
    const course = bearing(start, corner);
    for (let along = 0; along < length; along += LINE_STEP_M) {
      const [at, height] = [moved(start, course, along), heightAt(flown + along)];
      const needed = patternClearanceAt(
        { field, distance: field.distanceTo(at), height },
        'descending',
        enRoute,
      );
      const ground = groundAt(world, sheet.toLatLon(at), outlook.lowestLand);
      const room =
        corners.length > 1 && needed > 0 ? Math.min(ENOUGH_ROOM_M, fit.roomShare * height) : -Infinity;
      if (ground === null || field.elevation + height - ground < Math.max(needed, room)) return false;
    }
    flown += length;
  }
  return true;
}

/** The field at which this flight ends if it goes on as a pattern does, clear of the ground all the way. */
export function destinationOf(outlook: Outlook, fit: Fit): { field: Field; isFinal: boolean } | undefined {
  for (const field of outlook.fields.filter((each) => each.distanceTo(HERE) <= APPROACH.within))
    for (const strip of field.strips)
      for (const corners of patternsTo(strip, outlook, fit))
        if (canBeFlown(corners, field, strip, outlook, fit)) return { field, isFinal: corners.length === 1 };
  return undefined;
}

/** So close in, the geometry of a pattern means nothing. It is enough to climb, or to be over or making for the runway. */
export function usesRunway({ track, climb, spareSpeed }: Outlook, standing: Standing | undefined): boolean {
  if (!standing || !isHeldOff(standing) || -climb > SHORT_FINAL.mostSink) return false;
  // That is a low pass.
  if (slopeOf(climb) === 'level' && spareSpeed < 0) return false;
  const { overRunway, closing } = SHORT_FINAL;
  const nearer = standing.distance - standing.field.distanceTo(moved(HERE, track, overRunway));
  return slopeOf(climb) === 'climbing' || standing.distance < overRunway || nearer > closing * overRunway;
}

/** Real finals are often flown steeply at first, and then flattened. Such a descent points at the ground just short. */
export function aimsShort(outlook: Outlook, standing: Standing | undefined): boolean {
  const { world, sheet, track, speed, climb, spareSpeed } = outlook;
  if (!standing || standing.height <= 0 || spareSpeed < -COMMITTED.extraSpeed) return false;
  if (!isBetween(-climb, LEAST_SINK, SHORT_FINAL.mostSink)) return false;
  const aim = moved(HERE, track, (standing.height * speed) / -climb);
  const ground = groundAt(world, sheet.toLatLon(aim), outlook.lowestLand);
  if (ground === null || Math.abs(ground - standing.field.elevation) > SHORT_AIM.levelWithin) return false;
  return standing.field.strips.some(
    ({ middle }) =>
      distance(aim, middle) <= SHORT_AIM.within &&
      distance(HERE, aim) <= distance(HERE, middle) &&
      Math.abs(wrap180(bearing(HERE, middle) - track)) <= POINTS_WITHIN_DEGREES,
  );
}
