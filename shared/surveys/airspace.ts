import { boxAround } from '../geo/box';
import { distanceToEdge, flatRingContains, flattenRing, stretchesWithin } from '../geo/polygon';
import { localProjection, type XY } from '../geo/projection';
import type { Airspace } from '../map/model';
import { surfaceOf } from '../map/terrain';
import type { World } from '../map/world';
import {
  airspaceSurvey,
  MAX_CONTACTS,
  WARNING_AHEAD_S,
  type AirspaceReport,
  type Contact,
} from '../monitor/airspace/messages';
import { SURVEY_PERIOD_MS } from '../monitor/survey';
import { toRadians } from '../signals/angles';
import type { Aircraft } from './aircraft';
import { heightOver, type Span } from './airspace-limits';
import type { Surveyor } from './surveyor';

/** One report further, so that the full warning is given. */
const HORIZON_S = WARNING_AHEAD_S + SURVEY_PERIOD_MS / 1000;
const COVERED_WITHIN_M = 200_000;
/** No error of a GPS or of the terrain puts a parked aircraft this far up. */
const HIGH_M = 300;
/** Slower than this, in metres a second, a minute takes us nowhere, and there may be no track. */
const CREEPING = 3;
/** More than a graze, in metres: for where we are, and for where a wobble of track or climb would take us. */
const DEEP = { now: { across: 150, up: 15 }, ahead: { across: 500, up: 90 } };

interface Moment {
  readonly seconds: number;
  readonly at: XY;
  readonly floor: Span;
  readonly ceiling: Span;
}

/** Where the aircraft will be, if it keeps its track and speed. */
function pathOf({ track, groundSpeed }: Aircraft): (seconds: number) => XY {
  const speed = track === null ? 0 : (groundSpeed ?? 0);
  const angle = toRadians(track ?? 0);
  return (seconds) => ({ x: speed * seconds * Math.sin(angle), y: speed * seconds * Math.cos(angle) });
}

/** Each second that the path spends within a ring, and the instants at which it enters. */
function secondsWithin(ring: readonly XY[], from: XY, to: XY): number[] {
  const ahead = stretchesWithin(ring, from, to).flatMap(([start, end]) =>
    Array.from({ length: Math.floor((end - start) * HORIZON_S) + 1 }, (_, step) => start * HORIZON_S + step),
  );
  return [...(flatRingContains(ring, from) ? [0] : []), ...ahead.filter((seconds) => seconds > 0)];
}

function narrowestOf(ring: readonly XY[]): number {
  const extent = (values: number[]): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  return Math.min(extent(ring.map(({ x }) => x)), extent(ring.map(({ y }) => y)));
}

function contactWith(airspace: Airspace, aircraft: Aircraft, world: World): Contact | undefined {
  const ring = flattenRing(airspace.ring, aircraft);
  const projection = localProjection(aircraft);
  const path = pathOf(aircraft);
  const momentAt = (seconds: number): Moment => {
    const at = path(seconds);
    const climb = (aircraft.verticalSpeed ?? 0) * seconds;
    const ground = (): number | undefined => {
      const elevation = world.elevationAt(projection.toLatLon(at));
      return typeof elevation === 'number' ? surfaceOf(elevation) : undefined;
    };
    const floor = heightOver(airspace.floor, aircraft, climb, ground);
    return { seconds, at, floor, ceiling: heightOver(airspace.ceiling, aircraft, climb, ground) };
  };
  const depthOf = ({ floor, ceiling }: Moment): number => Math.min(floor.most, -ceiling.least);

  const within = secondsWithin(ring, path(0), path(HORIZON_S))
    .map(momentAt)
    .filter((moment) => depthOf(moment) >= 0);
  const [first] = within;
  if (!first) return undefined;

  const [moments, deep] = first.seconds === 0 ? [[first], DEEP.now] : [within, DEEP.ahead];
  // A small airspace has no point that is far from its edge.
  const across = Math.min(deep.across, narrowestOf(ring) / 4);
  return {
    id: airspace.id,
    name: airspace.name,
    class: airspace.class,
    floor: airspace.floor.text,
    ceiling: airspace.ceiling.text,
    entry: Math.ceil(first.seconds),
    isDeep: moments.some((moment) => depthOf(moment) >= deep.up && distanceToEdge(ring, moment.at) >= across),
    isAboveFloor: first.floor.least >= 0,
    isFromSurface: first.floor.least === Infinity,
    doubts: [...new Set([...first.floor.doubts, ...first.ceiling.doubts])],
  };
}

function isHigh(aircraft: Aircraft, world: World): boolean {
  const { gpsAltitude } = aircraft;
  const elevation = world.elevationAt(aircraft);
  return gpsAltitude !== null && typeof elevation === 'number' && gpsAltitude - surfaceOf(elevation) > HIGH_M;
}

export const airspaceSurveyor: Surveyor<AirspaceReport> = {
  survey: airspaceSurvey,
  unplaced: (world) =>
    world.hasAirspace ? { isCovered: false, seesAhead: false, isHigh: false, contacts: [] } : null,
  report(aircraft, world) {
    if (!world.hasAirspace) return null;
    const { track, groundSpeed } = aircraft;
    const near = world.airspacesIn(boxAround(aircraft, (groundSpeed ?? 0) * HORIZON_S + 1));
    return {
      isCovered: near.length > 0 || world.airspacesIn(boxAround(aircraft, COVERED_WITHIN_M)).length > 0,
      seesAhead: groundSpeed !== null && (track !== null || groundSpeed < CREEPING),
      isHigh: isHigh(aircraft, world),
      contacts: near
        .flatMap((airspace) => contactWith(airspace, aircraft, world) ?? [])
        .sort((a, b) => a.entry - b.entry)
        .slice(0, MAX_CONTACTS),
    };
  },
};
