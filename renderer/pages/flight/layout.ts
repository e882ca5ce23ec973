import type { DisplayConfig } from '#shared/config/display';

/** The display is drawn in units of its own. It is at least this large, and grows one way to fit the screen. */
const LEAST = { width: 790, height: 560 };

/** Any wider, and the tapes would be too far from the attitude for one glance. */
const WIDEST_SCAN = 930;

/** Room above and below the tapes for a touch target on the smallest screen. */
const TAPE_TOP = 74;
const LOWER_PART = 232;

export const AIRSPEED_WIDTH = 112;
export const ALTITUDE_WIDTH = 116;
export const VSI_WIDTH = 58;
export const ROSE_RADIUS = 100;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  /** Pixels to a unit. */
  readonly scale: number;
  readonly width: number;
  readonly height: number;
  /** From the centre line to the outer edge of the instruments. */
  readonly reach: number;
  /** The height of the aircraft symbol and of the tapes' readouts, from the top. */
  readonly centreY: number;
  readonly tapeHeight: number;
  readonly roseY: number;
  /** How much larger than on a landscape screen the attitude is drawn. */
  readonly attitudeScale: number;
}

export function layoutFor(widthPx: number, heightPx: number): Layout {
  const scale = Math.min(widthPx / LEAST.width, heightPx / LEAST.height);
  const [width, height] = [widthPx / scale, heightPx / scale];
  const tapeHeight = height - TAPE_TOP - LOWER_PART;
  const centreY = TAPE_TOP + tapeHeight / 2;
  return {
    scale,
    width,
    height,
    reach: Math.min(width, WIDEST_SCAN) / 2,
    centreY,
    tapeHeight,
    roseY: height - ROSE_RADIUS - 6,
    attitudeScale: Math.min(1.25, centreY / 201),
  };
}

/** The instruments' share of a split, as flight-map.css has it. */
const SPLIT_SHARE = 0.64;

/** Drawn any smaller than this, their buttons would be under 48 px. */
const LEAST_SCALE = 0.67;

/** Left to itself, the page splits only where the instruments stay at least this large. */
const ROOMY_SCALE = 1.15;

export type MapLayout = 'off' | 'inset' | 'beside' | 'below';

/** Where the map goes, given the pixels that it shares with the instruments. */
export function mapLayoutFor(
  choice: DisplayConfig['flightMap'],
  { width, height }: Omit<Box, 'x' | 'y'>,
): MapLayout {
  if (choice === 'off' || choice === 'inset') return choice;
  const wide = width > height * 1.1;
  const { scale } = wide ? layoutFor(width * SPLIT_SHARE, height) : layoutFor(width, height * SPLIT_SHARE);
  if (scale < (choice === 'split' ? LEAST_SCALE : ROOMY_SCALE)) return 'inset';
  return wide ? 'beside' : 'below';
}
