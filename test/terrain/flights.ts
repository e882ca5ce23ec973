// Seeded flights, as a fix for each second. They know the ground, and nothing of the rules that they test.
import { roughDistance } from '#shared/geo/geodesy';
import { localProjection } from '#shared/geo/projection';
import { toDegrees, toRadians, wrap180, wrap360 } from '#shared/signals/angles';
import { FOOT, KNOT, NAUTICAL_MILE } from '#shared/signals/units';
import { groundAt } from '#shared/surveys/landing-places';
import { randomFor } from '../support/random';

const AREA = { south: 43.1, west: 6.1, north: 43.9, east: 7.9 };
export const CRASH_KINDS = ['level', 'descending', 'turn, then straight', 'turning'];
export const LANDING_KINDS = ['circuit', 'straight in', 'base join', 'downwind join'];

export function uniformFor(seed, index) {
  const random = randomFor(seed, index);
  return (from, to) => from + ((to - from) * random(2 ** 30)) / 2 ** 30;
}

/** What the instruments say of a true flight: heights up to 10 m out, and gusts in the climb and the track. */
export function measured(fixes, between) {
  const [bias, phase] = [between(-8, 8), between(0, 100)];
  return fixes.map((fix, second) => ({
    ...fix,
    altitude: fix.altitude + bias + between(-2, 2),
    climb: fix.climb + 0.4 * Math.sin(phase + second / 2) + between(-0.4, 0.4),
    track: wrap360(fix.track + Math.sin(phase + second / 3) + between(-0.7, 0.7)),
  }));
}

const moved = ({ x, y }, track, metres) => ({
  x: x + metres * Math.sin(toRadians(track)),
  y: y + metres * Math.cos(toRadians(track)),
});

/** To meet the ground within 1 NM of an airfield and 125 ft of its level is to land, and alerts are held off there. */
const landsAt = (world, field, fix) =>
  roughDistance(field, fix) < NAUTICAL_MILE && Math.abs(fix.altitude - groundAt(world, field)) < 125 * FOOT;

/** One that first meets the ground at its last fix, after 60 to 120 s on a steady path. Null if this try does not. */
export function crash(world, fields, kind, between) {
  const sheet = localProjection({ lat: between(AREA.south, AREA.north), lon: between(AREA.west, AREA.east) });
  const speed = between(60, 150) * KNOT;
  const climb = kind === 'level' || (kind !== 'descending' && between(0, 1) < 0.5) ? 0 : -between(1.5, 7);
  const side = Math.sign(between(-1, 1));
  const turnS = { 'turn, then straight': between(15, 50), turning: Infinity }[kind] ?? 0;
  const turnRate = side * (kind === 'turning' ? between(0.5, 3) : 3);
  let [at, track] = [{ x: 0, y: 0 }, between(0, 360)];
  const beneath = groundAt(world, sheet.toLatLon(at));
  // Half of the area is sea, which would make the campaign too easy.
  if (!beneath) return null;
  const top = beneath + between(150, 900);
  const steadyFrom = Number.isFinite(turnS) ? turnS : 0;
  const fixes = [];
  for (let second = 0; second <= steadyFrom + 120; second++) {
    const { lat, lon } = sheet.toLatLon(at);
    const fix = { lat, lon, altitude: top + climb * second, track, speed, climb, airborne: 1 };
    const ground = groundAt(world, fix);
    if (ground === null) return null;
    fixes.push(fix);
    if (fix.altitude <= ground)
      return second >= steadyFrom + 60 && !fields.some((field) => landsAt(world, field, fix)) ? fixes : null;
    const turn = second < turnS ? turnRate : 0;
    at = moved(at, track + turn / 2, speed);
    track += turn;
  }
  return null;
}

/** Flies through corners at up to 6° a second, and gives the places passed with their tracks. */
function groundTrack(corners, speed) {
  const bearingTo = (from, to) => toDegrees(Math.atan2(to.x - from.x, to.y - from.y));
  const radius = speed / toRadians(6);
  let [at, track] = [corners[0], bearingTo(corners[0], corners[1])];
  const points = [];
  corners.slice(1).forEach((corner, index) => {
    const next = corners[index + 2];
    const bend = next ? Math.abs(wrap180(bearingTo(corner, next) - bearingTo(corners[index], corner))) : 0;
    const lead = Math.max(speed, radius * Math.tan(toRadians(bend / 2)));
    while (Math.hypot(corner.x - at.x, corner.y - at.y) > lead && points.length < 900) {
      points.push({ ...at, track });
      track += Math.max(-6, Math.min(6, wrap180(bearingTo(at, corner) - track)));
      at = moved(at, track, speed);
    }
  });
  return points;
}

function runwayOf(world, field, between) {
  const { ends, heading, length = 500 } = field.runways[0] ?? {};
  const middle = ends
    ? { lat: (ends[0].lat + ends[1].lat) / 2, lon: (ends[0].lon + ends[1].lon) / 2 }
    : field;
  const course = (heading ?? between(0, 180)) + (between(0, 1) < 0.5 ? 0 : 180);
  return { sheet: localProjection(middle), course, half: length / 2, elevation: groundAt(world, middle) };
}

/** Level flight within half a minute of a hill is what a warning is for, and cannot be told from the start of a crash. */
const pointsAtGround = (world, sheet, point, altitude, speed) =>
  [10, 15, 20, 25, 30].some(
    (s) => groundAt(world, sheet.toLatLon(moved(point, point.track, speed * s))) > altitude,
  );

/**
 * A pattern that a careful pilot would fly, or null if the ground forbids this one. It clears the ground under it
 * and 100 m to either side by half of its height above the field, up to 500 ft.
 */
export function landing(world, field, kind, between) {
  const { sheet, course, half, elevation } = runwayOf(world, field, between);
  const speed = between(55, 90) * KNOT;
  const [height, slope] = [between(700, 1200) * FOOT, Math.tan(toRadians(between(3, 6)))];
  const [wide, final] = [Math.sign(between(-1, 1)) * between(1000, 2000), between(1200, 2500)];
  const [upwind, gradient] = [between(900, 2000), between(2.5, 5) / speed];
  const place = (along, across) => moved(moved({ x: 0, y: 0 }, course, along), course + 90, across);
  const liftOff = -half + Math.min(half, 300);
  const last = [place(-half - final, 0), place(-half + 100, 0)];
  const base = place(-half - final, wide);
  const corners = {
    circuit: [place(liftOff, 0), place(half + upwind, 0), place(half + upwind, wide), base, ...last],
    'downwind join': [place(half + upwind + 2000, wide), base, ...last],
    'straight in': [place(-half - between(6000, 10_000), 0), last[1]],
    'base join': [place(-half - final, Math.sign(wide) * between(4000, 7000)), ...last],
  }[kind];

  const points = groundTrack(corners, speed);
  const heightAt = (second) =>
    Math.min(
      { circuit: Math.min(height, second * speed * gradient), 'downwind join': height }[kind] ?? 1.5 * height,
      (points.length - 1 - second) * speed * slope,
    );
  const fixes = [];
  for (const [second, point] of points.entries()) {
    const above = heightAt(second);
    const grounds = [-100, 0, 100].map((aside) =>
      groundAt(world, sheet.toLatLon(moved(point, point.track + 90, aside))),
    );
    if (grounds.includes(null)) return null;
    if (above > 20 && elevation + above - Math.max(...grounds) < Math.min(above / 2, 500 * FOOT)) return null;
    const climb = heightAt(second + 1) - above;
    const isLevelJoin = kind === 'downwind join' && climb === 0;
    if (isLevelJoin && pointsAtGround(world, sheet, point, elevation + above, speed)) return null;
    fixes.push({
      ...sheet.toLatLon(point),
      altitude: elevation + above,
      track: point.track,
      speed,
      climb,
      airborne: 1,
    });
  }
  const rolling = { ...fixes[0], climb: 0, airborne: 0 };
  return kind === 'circuit' ? [rolling, rolling, rolling, ...fixes] : fixes;
}
