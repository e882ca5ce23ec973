/** A place on WGS 84, in degrees north and east. */
export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}

export const METRES_PER_NM = 1852;
export const METRES_PER_FOOT = 0.3048;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Into -180 up to 180. Of a difference in longitude, it gives the short way round. */
export const wrapLongitude = (degrees: number): number =>
  degrees >= -180 && degrees < 180 ? degrees : degrees - 360 * Math.floor((degrees + 180) / 360);

export const isOnEarth = ({ lat, lon }: LatLon): boolean => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
