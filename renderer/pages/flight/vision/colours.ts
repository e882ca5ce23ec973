// A colour is one integer, with red in its low byte as a picture's pixels have it. A picture takes a million blends.
import { METRES_PER_FOOT } from '#shared/geo/point';

const rgb = (red: number, green: number, blue: number): number => (blue << 16) | (green << 8) | red;

export const OPAQUE = 255 << 24;

// All are dark enough for white lines and digits to stand out.
export const SKY = rgb(18, 84, 178);
export const LOW_SKY = rgb(74, 130, 200);
export const HAZE = rgb(92, 112, 136);
export const WATER = rgb(12, 42, 82);
export const UNKNOWN = rgb(72, 72, 72);
export const HATCH = rgb(30, 30, 30);
const LOWLAND = rgb(58, 88, 44);
const UPLAND = rgb(104, 88, 58);
const ROCK = rgb(112, 108, 104);
const AMBER = rgb(150, 112, 0);
const RED = rgb(150, 24, 18);

const RED_BELOW = 100 * METRES_PER_FOOT;
const AMBER_BELOW = 500 * METRES_PER_FOOT;

/** Shares are whole numbers, of which this is all. */
export const WHOLE = 256;
const RED_AND_BLUE = 0xff00ff;
const GREEN = 0xff00;

export const shareOf = (fraction: number): number => (Math.min(1, Math.max(0, fraction)) * WHOLE) | 0;

/** Red and blue lie far enough apart to be multiplied together. Shares may add up to more than the whole. */
export function sum(a: number, shareOfA: number, b: number, shareOfB: number): number {
  const outer = Math.imul(a & RED_AND_BLUE, shareOfA) + Math.imul(b & RED_AND_BLUE, shareOfB);
  const middle = (a & GREEN) * shareOfA + (b & GREEN) * shareOfB;
  return ((outer >> 8) & RED_AND_BLUE) | ((middle >> 8) & GREEN);
}

export const blend = (from: number, to: number, share: number): number => sum(from, WHOLE - share, to, share);

export const landColour = (height: number): number =>
  height < 1200
    ? blend(LOWLAND, UPLAND, shareOf(height / 1200))
    : blend(UPLAND, ROCK, shareOf((height - 1200) / 1300));

/** For ground that lies so many metres below the eye. */
export const threatColour = (below: number): number | undefined =>
  below < RED_BELOW ? RED : below < AMBER_BELOW ? AMBER : undefined;
