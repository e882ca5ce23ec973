import { destination } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import { localProjection } from '#shared/geo/projection';
import type { Airport, Airspace, AirspaceLimit, Place, RunwayEnd, Waypoint } from '#shared/map/model';
import { circlePoints, completeAirspace } from '#shared/map/outline';
import { memoryWorld, type World } from '#shared/map/world';
import { FOOT } from '#shared/signals/units';
import { FIELD, WEATHER } from '../aircraft/airframe';
import { heightAt } from './relief';

const sheet = localProjection({ lat: FIELD.latitude, lon: FIELD.longitude });

/** Kilometres east and north of the home field. */
const at = (x: number, y: number): LatLon => sheet.toLatLon({ x: 1000 * x, y: 1000 * y });

/** No country's codes begin with X. A runway's direction is magnetic. */
const FIELDS = [
  {
    code: 'XHOM',
    name: 'Homefield',
    x: -0.2,
    y: 0.2,
    elevation: FIELD.elevation,
    radius: 4,
    runway: FIELD.runway,
    length: 1400,
    mhz: 123.5,
  },
  {
    code: 'XLAK',
    name: 'Lakeside',
    x: -3.6,
    y: 9,
    elevation: 120,
    radius: 1.2,
    runway: 10,
    length: 700,
    mhz: 122.6,
  },
  {
    code: 'XMDW',
    name: 'High Meadow',
    x: 2.5,
    y: 29,
    elevation: 320,
    radius: 1.2,
    runway: 350,
    length: 550,
    mhz: 130.125,
  },
  {
    code: 'XCAP',
    name: 'Port Capital',
    x: 22,
    y: 12,
    elevation: 40,
    radius: 5,
    runway: 140,
    length: 2800,
    mhz: 118.7,
  },
  {
    code: 'XSOU',
    name: 'Southsands',
    x: -8,
    y: -30,
    elevation: 25,
    radius: 2.5,
    runway: 80,
    length: 900,
    mhz: 119.65,
  },
  {
    code: 'XMIL',
    name: 'Old Mill',
    x: -2,
    y: 44,
    elevation: 210,
    radius: 1.5,
    runway: 20,
    length: 800,
    mhz: 124.025,
  },
  {
    code: 'XNOR',
    name: 'Northgate',
    x: 3,
    y: 92,
    elevation: 140,
    radius: 3,
    runway: 360,
    length: 1800,
    mhz: 120.3,
  },
];

const PAVED_FROM_M = 1000;
const TOWER_FROM_M = 1500;

function airportOf({ code, name, x, y, elevation, runway, length, mhz }: (typeof FIELDS)[number]): Airport {
  const heading = (runway + WEATHER.declination) % 360;
  const end = (side: number): RunwayEnd => ({
    ...destination(at(x, y), heading, (side * length) / 2),
    elevation,
  });
  const numbers = [runway, runway + 180].map((course) => String((course / 10) % 36 || 36).padStart(2, '0'));
  const [surface, width] = length >= PAVED_FROM_M ? ['asphalt', 30] : ['grass', 25];
  const hasTower = length >= TOWER_FROM_M;
  return {
    kind: 'airport',
    type: hasTower ? 'medium' : 'small',
    id: `made-up:${code}`,
    code,
    name,
    ...at(x, y),
    elevation,
    runways: [{ name: numbers.join('/'), length, width, surface, heading, ends: [end(-1), end(1)] }],
    frequencies: [{ name: hasTower ? 'Tower' : 'Radio', mhz }],
  };
}

function waypoint(code: string, name: string, x: number, y: number): Waypoint {
  return { kind: 'waypoint', type: 'reporting', id: `made-up:${code}`, code, name, ...at(x, y) };
}

const PLACES: readonly Place[] = [
  ...FIELDS.map(airportOf),
  {
    kind: 'navaid',
    type: 'VOR-DME',
    id: 'made-up:CAP',
    code: 'CAP',
    name: 'Capital',
    ...at(18, 17),
    khz: 114_300,
  },
  waypoint('HEAD', 'Lake Head', 1.5, 20),
  waypoint('NARR', 'The Narrows', 0, 37),
  waypoint('CAPE', 'North Cape', 0, 125),
];

const GROUND: AirspaceLimit = { datum: 'agl', metres: 0, text: 'GND' };
const feet = (ft: number): AirspaceLimit => ({ datum: 'msl', metres: ft * FOOT, text: `${ft} ft MSL` });
const level = (fl: number): AirspaceLimit => ({
  datum: 'standard',
  metres: fl * 100 * FOOT,
  text: `FL${fl}`,
});
const corners = (...points: [number, number][]): LatLon[] => points.map(([x, y]) => at(x, y));

/** The demo passes beside, under and over these, and enters none. */
const AIRSPACES: readonly Omit<Airspace, 'id' | 'box'>[] = [
  {
    name: 'CAPITAL CTR',
    class: 'D',
    type: 'CTR',
    floor: GROUND,
    ceiling: feet(6500),
    ring: circlePoints(at(22, 12), 12_000),
    frequency: { name: 'Capital Tower', mhz: 118.7 },
  },
  {
    name: 'CAPITAL TMA',
    class: 'C',
    type: 'TMA',
    floor: feet(6500),
    ceiling: level(195),
    ring: corners([-6, 5], [8, -8], [42, -8], [48, 20], [30, 36], [-6, 27]),
    frequency: { name: 'Capital Approach', mhz: 125.35 },
  },
  {
    name: 'R1 WEST RANGE',
    class: 'restricted',
    floor: GROUND,
    ceiling: level(125),
    ring: corners([-8, 12], [-19, 9], [-24, 22], [-15, 29], [-8, 24]),
  },
  {
    name: 'D2 QUARRY',
    class: 'danger',
    floor: GROUND,
    ceiling: feet(9000),
    ring: circlePoints(at(-13, -7), 3500),
  },
  {
    name: 'P3 EAGLE ROCK',
    class: 'prohibited',
    floor: GROUND,
    ceiling: level(110),
    ring: circlePoints(at(13, 48), 4000),
  },
  {
    name: 'NORTHGATE CTR',
    class: 'D',
    type: 'CTR',
    floor: GROUND,
    ceiling: feet(3000),
    ring: circlePoints(at(3, 92), 9000),
    frequency: { name: 'Northgate Tower', mhz: 120.3 },
  },
];

/** The island that the demos fly over. Nothing on it is real. */
export function madeUpLand(): World {
  return memoryWorld({
    places: PLACES,
    airspaces: AIRSPACES.map(completeAirspace),
    elevation: (point) => {
      const { x, y } = sheet.toXY(point);
      return heightAt({ x: x / 1000, y: y / 1000 }, FIELDS);
    },
  });
}
