import { boxAround } from '../geo/box';
import { courseBetween, roughDistance } from '../geo/geodesy';
import { localProjection } from '../geo/projection';
import { COARSEST_LEVEL } from '../map/terrain';
import type { World } from '../map/world';
import { densityRatio, standardTemperatureAt } from '../monitor/flight/atmosphere';
import { glideSurvey, MAX_GLIDE_FIELDS, type GlideField, type GlideReport } from '../monitor/terrain/glide';
import { toRadians, wrap180 } from '../signals/angles';
import { FOOT, KNOT } from '../signals/units';
import type { Aircraft } from './aircraft';
import { APPROACH } from './clearance';
import { groundAt, landingPlaces, lowestLandBy, TAKEOFF, type LandingPlace } from './landing-places';
import type { Surveyor } from './surveyor';

const BEARINGS = 48;
const MOST_STEPS = 50;
const POST_M = 93;
const FARTHEST_M = 150_000;
/** The shore of the Dead Sea. */
const LOWEST_FIELD_M = -430;
/** The turn onto a bearing, in degrees a second. It costs height, and gains no distance. */
const TURN_RATE = 10;
/** This close to a field, the ground is the field's own. */
const FIELD_RADIUS_M = 500;
/** A take-off this close to a field was from that field. */
const SAME_FIELD_M = 2500;

interface Glider {
  readonly aircraft: Aircraft;
  readonly world: World;
  readonly altitude: number;
  /** True airspeed. */
  readonly speed: number;
  readonly sink: number;
  readonly clearance: number;
  /** Ground that is lower is taken to be water at this level. */
  readonly lowestLand: number;
}

/** A straight glide, as the height that it starts from and the metres that it covers for each one lost. */
interface Slope {
  readonly bearing: number;
  readonly top: number;
  readonly ratio: number;
}

function slopeOn(bearing: number, { aircraft: { wind, track }, altitude, speed, sink }: Glider): Slope {
  const off = toRadians((wind?.from ?? 0) - bearing);
  const [head, cross] = [(wind?.speed ?? 0) * Math.cos(off), (wind?.speed ?? 0) * Math.sin(off)];
  const overGround = Math.abs(cross) < speed ? Math.sqrt(speed ** 2 - cross ** 2) - head : 0;
  const turnS = Math.abs(wrap180(bearing - (track ?? bearing))) / TURN_RATE;
  return { bearing, top: altitude - sink * turnS, ratio: Math.max(0, overGround) / sink };
}

interface Stretch {
  readonly from: number;
  readonly to: number;
  /** Over the highest known ground in it, at its far end. */
  readonly height: number;
  readonly isKnown: boolean;
}

/** Each stretch takes the highest ground in a box around it, so that no ridge falls between two samples. */
function* stretchesOf(
  { bearing, top, ratio }: Slope,
  length: number,
  { aircraft, world, lowestLand }: Glider,
): Generator<Stretch> {
  const count = Math.min(MOST_STEPS, Math.ceil(length / POST_M));
  const step = length / count;
  const level = Math.max(0, Math.min(COARSEST_LEVEL, Math.floor(Math.log2(step / POST_M)) - 1));
  const sheet = localProjection(aircraft);
  const [east, north] = [Math.sin(toRadians(bearing)), Math.cos(toRadians(bearing))];
  for (let index = 0; index < count; index++) {
    const [from, middle, to] = [index * step, (index + 0.5) * step, (index + 1) * step];
    const box = boxAround(sheet.toLatLon({ x: east * middle, y: north * middle }), step / 2);
    const { metres = lowestLand, isComplete } = world.highestIn(box, level);
    yield { from, to, height: top - to / ratio - Math.max(lowestLand, metres), isKnown: isComplete };
  }
}

function rangeOn(slope: Slope, glider: Glider): number {
  const toSpare = Math.max(0, slope.top - glider.lowestLand - glider.clearance);
  const longest = Math.min(FARTHEST_M, toSpare * slope.ratio);
  for (const { from, to, height, isKnown } of stretchesOf(slope, longest, glider)) {
    if (!isKnown) return from;
    if (height < glider.clearance) return Math.max(from, to - (glider.clearance - height) * slope.ratio);
  }
  return longest;
}

function glideTo({ name, lat, lon, elevation, runways }: LandingPlace, glider: Glider): GlideField[] {
  const { bearing, distance } = courseBetween(glider.aircraft, { lat, lon });
  const slope = slopeOn(bearing, glider);
  const arrival = slope.top - distance / slope.ratio - elevation;
  if (!(arrival > 0)) return [];
  // No sea lies by a field that is below its level, however far off the glide begins.
  const lowestLand = Math.min(glider.lowestLand, elevation);
  const stretches = [
    ...stretchesOf(slope, Math.max(0, distance - FIELD_RADIUS_M), { ...glider, lowestLand }),
  ];
  const least = Math.min(arrival, ...stretches.map(({ height }) => height));
  if (least <= 0) return [];
  const checked = least >= glider.clearance ? 'within' : 'marginal';
  const reach = stretches.every(({ isKnown }) => isKnown) && glider.world.hasTerrain ? checked : 'unchecked';
  return [{ name, lat, lon, arrival: Math.floor(arrival), reach, length: runways[0]?.length }];
}

function fieldsFor(glider: Glider): GlideField[] {
  const { aircraft, world, altitude, speed, sink } = glider;
  const farthest = Math.min(
    FARTHEST_M,
    (Math.max(0, altitude - LOWEST_FIELD_M) * (speed + (aircraft.wind?.speed ?? 0))) / sink,
  );
  const places = landingPlaces(aircraft, world, farthest);
  const isDouble = (place: LandingPlace): boolean =>
    place.name === TAKEOFF &&
    places.some((other) => other !== place && roughDistance(place, other) < SAME_FIELD_M);
  return places
    .filter((place) => !isDouble(place))
    .flatMap((place) => glideTo(place, glider))
    .sort((a, b) => b.arrival - a.arrival)
    .slice(0, MAX_GLIDE_FIELDS);
}

export const glideSurveyor: Surveyor<GlideReport> = {
  survey: glideSurvey,
  report(aircraft, world, { flight, terrain }) {
    const { glideRatio, speeds } = flight;
    if (!glideRatio || !speeds.bestGlideKt || !(world.hasTerrain || world.hasPlaces)) return null;
    const altitude = aircraft.trustedAltitude;
    if (altitude === null || aircraft.isOnGround) return { glide: null };

    const lowestLand = lowestLandBy(landingPlaces(aircraft, world, APPROACH.within));
    const ground = groundAt(world, aircraft, lowestLand);
    const halfway = (altitude + (ground ?? 0)) / 2;
    const speed =
      (speeds.bestGlideKt * KNOT) / Math.sqrt(densityRatio(halfway, standardTemperatureAt(halfway)));
    // Low down, the whole clearance would leave no range at all, just when it is needed.
    const clearance = Math.min(terrain.glideClearanceFt * FOOT, Math.max(0, altitude - (ground ?? 0)) / 2);
    const glider = { aircraft, world, altitude, speed, sink: speed / glideRatio, clearance, lowestLand };
    const ranges = Array.from({ length: ground === null ? 0 : BEARINGS }, (_, index) =>
      Math.floor(rangeOn(slopeOn((360 * index) / BEARINGS, glider), glider)),
    );
    const from = { lat: aircraft.lat, lon: aircraft.lon };
    return { glide: { from, ranges, hasWind: aircraft.wind !== null, fields: fieldsFor(glider) } };
  },
};
