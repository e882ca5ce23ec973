export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** From 0 up to 360. */
export function wrap360(degrees: number): number {
  return degrees >= 0 && degrees < 360 ? degrees : ((degrees % 360) + 360) % 360;
}

/** From -180 up to 180, which makes a difference of two angles the short way round. */
export function wrap180(degrees: number): number {
  return degrees >= -180 && degrees < 180 ? degrees : wrap360(degrees + 180) - 180;
}
