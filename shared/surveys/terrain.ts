import { localProjection } from '../geo/projection';
import { terrainSurvey, type TerrainReport } from '../monitor/terrain/messages';
import { toRadians } from '../signals/angles';
import { FOOT, KNOT, NAUTICAL_MILE } from '../signals/units';
import type { Aircraft } from './aircraft';
import { aimsShort, CLOSE_FIT, destinationOf, ROUGH_FIT, usesRunway } from './arrival';
import {
  APPROACH,
  fieldOf,
  isHeldOff,
  isIn,
  slopeOf,
  standingOf,
  TERMINAL,
  type Standing,
} from './clearance';
import { search, type Finding, type Watch } from './corridor';
import { groundAt, landingPlaces, lowestLandBy } from './landing-places';
import { HERE, type Outlook } from './outlook';
import type { Surveyor } from './surveyor';

/** A pattern's legs point at hills that they turn well short of, so it is watched less far ahead. */
const WATCHES = {
  enRoute: { cautionS: 60, warningS: 30 },
  approach: { cautionS: 50, warningS: 24 },
  circuit: { cautionS: 20, warningS: 10, isPattern: true },
  landing: { cautionS: 15, warningS: 10, isPattern: true },
} satisfies Record<string, Watch>;

const CIRCUIT = { within: 2 * NAUTICAL_MILE, below: 1600 * FOOT, extraSpeed: 25 * KNOT };
/** The most that a pattern is flown at, unless the flaps allow more. */
const PATTERN_KT = 95;
/** Over a field, the lowest that a descent is followed to when it roughly fits a pattern. */
const PATTERN_FLOOR = 200 * FOOT;
const STANDSTILL = 5 * KNOT;

interface Verdict extends Finding {
  readonly usesField?: boolean;
  readonly excused?: TerrainReport['excused'];
}

/** A threat is excused only as far as a take-off or a landing explains the path that meets it. */
function judge(outlook: Outlook, standing: Standing | undefined, isInCircuit: boolean): Verdict {
  if (isInCircuit) {
    const watch = slopeOf(outlook.climb) === 'descending' ? WATCHES.landing : WATCHES.circuit;
    return { ...search(outlook, watch), usesField: true };
  }
  const found = search(outlook, isIn(APPROACH, standing) ? WATCHES.approach : WATCHES.enRoute);
  if (!found.threat) return { ...found, usesField: true };

  const close = usesRunway(outlook, standing) ? { isFinal: true } : destinationOf(outlook, CLOSE_FIT);
  if (close) {
    const excused = { ...found.threat, isByTurn: !close.isFinal };
    return { ...search(outlook, WATCHES.landing), usesField: true, excused };
  }

  if (aimsShort(outlook, standing)) {
    const excused = { ...found.threat, isByTurn: false };
    return { ...search(outlook, { ...WATCHES.approach, isPattern: true }), usesField: true, excused };
  }

  const rough = destinationOf(outlook, ROUGH_FIT);
  if (!rough) return found;
  const floor = rough.field.elevation + PATTERN_FLOOR;
  const rising = search(outlook, { ...WATCHES.approach, warningS: WATCHES.landing.warningS, floor });
  return { ...rising, excused: { ...found.threat, isByTurn: !rough.isFinal } };
}

/** Along the track. */
function headwindOf({ wind, track }: Aircraft): number {
  return wind && track !== null ? wind.speed * Math.cos(toRadians(wind.from - track)) : 0;
}

const BLIND: TerrainReport = {
  elevation: null,
  isComplete: false,
  threat: null,
  excused: null,
  fieldElevation: null,
  isHeldOff: false,
};

export const terrainSurveyor: Surveyor<TerrainReport> = {
  survey: terrainSurvey,
  unplaced: (world) => (world.hasTerrain ? BLIND : null),
  report(aircraft, world, config) {
    if (!world.hasTerrain) return null;
    const { trustedAltitude: altitude, groundSpeed: speed, track } = aircraft;
    const reach = (speed ?? 0) * WATCHES.enRoute.cautionS;
    const enRoute = config.terrain.clearanceFt * FOOT;
    // The terminal area makes a difference only to a clearance that is larger than its own.
    const zone = enRoute > 300 * FOOT ? TERMINAL : APPROACH;
    const places = landingPlaces(aircraft, world, zone.within + reach);
    const lowestLand = lowestLandBy(places);
    const ground = groundAt(world, aircraft, lowestLand);
    const elevation = ground && Math.round(ground * 10) / 10;
    if (altitude === null || speed === null || (track === null && speed > STANDSTILL))
      return { ...BLIND, elevation };

    const sheet = localProjection(aircraft);
    const fields = places.map((place) => fieldOf(place, sheet));
    const standing = standingOf(fields, HERE, altitude);
    const patternSpeed = Math.max(PATTERN_KT, config.flight.speeds.maxFlapsKt ?? 0) * KNOT;
    const outlook: Outlook = {
      ...{ world, sheet, fields, lowestLand, altitude, elevation, speed, enRoute },
      track: track ?? 0,
      turnRate: aircraft.turnRate ?? 0,
      climb: aircraft.meanClimb ?? aircraft.verticalSpeed ?? 0,
      spareSpeed: patternSpeed - speed - headwindOf(aircraft),
    };
    const circuit = isIn(CIRCUIT, standing) ? standing : undefined;
    const isInCircuit =
      aircraft.isInCircuit && circuit !== undefined && outlook.spareSpeed >= -CIRCUIT.extraSpeed;
    const { threat, isComplete, usesField = false, excused = null } = judge(outlook, standing, isInCircuit);
    const heldOff = usesField && isHeldOff(standing);
    return {
      elevation,
      isComplete,
      threat: heldOff ? null : threat,
      excused,
      fieldElevation: circuit?.field.elevation ?? null,
      isHeldOff: heldOff,
    };
  },
};
