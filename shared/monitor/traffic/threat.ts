import { toRadians } from '../../signals/angles';
import type { AlarmLevel } from '../../signals/traffic';
import { FOOT, NAUTICAL_MILE } from '../../signals/units';
import type { Target } from './messages';
import type { Ownship } from './targets';

/** The space around us that nothing should enter. It is under 500 ft high, which is how far apart cruising levels are. */
const GUARDED = { radius: 0.3 * NAUTICAL_MILE, height: 400 * FOOT };
const LOOK_AHEAD_S = 30;
/** A Stratux flags all that is within 2 NM, whatever its height. */
const ALARM_HEIGHT = 1200 * FOOT;
/** How far GPS height may be from pressure altitude, on a day that is far from standard. */
const DATUM_DOUBT = 1500 * FOOT;
/** What moves with us this closely is our own echo, a tug or a wingman. */
const COMPANION = { range: 250, speed: 8 };

type Span = readonly [from: number, to: number];
const [ALWAYS, NEVER]: [Span, Span] = [
  [-Infinity, Infinity],
  [Infinity, -Infinity],
];

/** How far above us a target is, give or take `doubt`. */
export interface Separation {
  readonly above: number;
  readonly doubt: number;
}

export function separationOf(
  { relativeHeight }: Target,
  pressureAltitude: number | null,
  own: Ownship,
): Separation {
  if (relativeHeight !== null) return { above: relativeHeight, doubt: 0 };
  if (pressureAltitude === null || own.gpsAltitude === null) return { above: 0, doubt: Infinity };
  return { above: pressureAltitude - own.gpsAltitude, doubt: DATUM_DOUBT };
}

const vector = (length: number, degrees: number): { x: number; y: number } => ({
  x: length * Math.sin(toRadians(degrees)),
  y: length * Math.cos(toRadians(degrees)),
});

/** The seconds from now in which it is level with us. It may level off, so one that is level now stays so. */
function whenLevel({ above, doubt }: Separation, climb: number): Span {
  const height = GUARDED.height + doubt;
  if (Math.abs(above) <= height) return ALWAYS;
  if (climb === 0) return NEVER;
  const times = [(-height - above) / climb, (height - above) / climb];
  return [Math.min(...times), Math.max(...times)];
}

/** The seconds from now in which it is near us over the ground. */
function whenNear({ range, bearing, track, groundSpeed }: Target, own: Ownship, isKnown: boolean): Span {
  if (range === null) return NEVER;
  const isInside = range <= GUARDED.radius;
  if (bearing === null || own.track === null || own.groundSpeed === null) return isInside ? ALWAYS : NEVER;

  // A target that gives no velocity is taken to stand still.
  const theirs = vector(track === null ? 0 : (groundSpeed ?? 0), track ?? 0);
  const [place, ours] = [vector(range, bearing), vector(own.groundSpeed, own.track)];
  const [x, y] = [theirs.x - ours.x, theirs.y - ours.y];
  const speed = Math.hypot(x, y);
  if (speed < COMPANION.speed && isInside) return isKnown || range > COMPANION.range ? ALWAYS : NEVER;
  if (speed === 0) return NEVER;

  const closestIn = -(place.x * x + place.y * y) / speed ** 2;
  const miss = Math.abs(place.x * y - place.y * x) / speed;
  if (miss > GUARDED.radius || closestIn < 0) return NEVER;
  const half = Math.sqrt(GUARDED.radius ** 2 - miss ** 2) / speed;
  return [closestIn - half, closestIn + half];
}

/** Whether it will come too close if both fly on as they are. `isKnown` if it has already been called out. */
export function isConverging(
  target: Target,
  separation: Separation,
  own: Ownship,
  isKnown: boolean,
): boolean {
  if (target.onGround || target.category === 'vehicle' || target.category === 'obstacle') return false;
  const level = whenLevel(separation, (target.verticalSpeed ?? 0) - (own.verticalSpeed ?? 0));
  const near = whenNear(target, own, isKnown);
  return Math.max(0, level[0], near[0]) <= Math.min(LOOK_AHEAD_S, level[1], near[1]);
}

/** A GDL 90 receiver's flag, less those that cannot matter. With no position of its own, a Stratux flags everything. */
export function credibleAlarm(target: Target, { above, doubt }: Separation): AlarmLevel {
  return target.onGround || target.range === null || Math.abs(above) > ALARM_HEIGHT + doubt
    ? 0
    : target.alarm;
}
