import { type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from './point';

/** Metres east and north of an origin. */
export interface XY {
  readonly x: number;
  readonly y: number;
}

export interface Projection {
  toXY(point: LatLon): XY;
  toLatLon(point: XY): LatLon;
}

const EQUATORIAL_RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.006_694_379_990_14;

/** The length of a degree of longitude (`x`) and of latitude (`y`) at a latitude. */
export function metresPerDegree(lat: number): XY {
  const squash = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS_PER_DEGREE) ** 2;
  const across = (EQUATORIAL_RADIUS_M * RADIANS_PER_DEGREE) / Math.sqrt(squash);
  return {
    x: across * Math.cos(lat * RADIANS_PER_DEGREE),
    y: (across * (1 - ECCENTRICITY_SQUARED)) / squash,
  };
}

/**
 * A flat sheet that is true at its origin, and has no seam at the date line. It is linear in latitude and longitude,
 * so a point 10 km away at 45° is up to 9 m out, and the error grows with the square of the distance.
 */
export function localProjection(origin: LatLon): Projection {
  const scale = metresPerDegree(origin.lat);
  return {
    toXY: ({ lat, lon }) => ({
      x: wrapLongitude(lon - origin.lon) * scale.x,
      y: (lat - origin.lat) * scale.y,
    }),
    toLatLon: ({ x, y }) => ({ lat: origin.lat + y / scale.y, lon: wrapLongitude(origin.lon + x / scale.x) }),
  };
}
