import { destination } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import { flattenRing, stretchesWithin } from '#shared/geo/polygon';
import { localProjection } from '#shared/geo/projection';
import type { Airspace, AirspaceLimit } from '#shared/map/model';
import { surfaceOf } from '#shared/map/terrain';

export const SAMPLES = 160;

/** An airspace where the track passes through it. Places are sample numbers, and heights are above sea level. */
export interface Block {
  readonly airspace: Airspace;
  readonly from: number;
  readonly to: number;
  readonly floor: (sample: number) => number;
  readonly ceiling: (sample: number) => number;
}

export interface Profile {
  /** Undefined where it is not known. */
  readonly ground: readonly (number | undefined)[];
  readonly blocks: readonly Block[];
}

export interface Cut {
  readonly from: LatLon;
  readonly track: number;
  readonly metres: number;
  /** Our height above sea level less our pressure altitude, which places the flight levels. */
  readonly levelOffset: number;
}

const UNLIMITED = 30_000;

/** The ground and the airspace straight ahead. A limit that is in doubt makes its airspace larger, never smaller. */
export function profileAlong(
  { from, track, metres, levelOffset }: Cut,
  airspaces: readonly Airspace[],
  elevationAt: (position: LatLon) => number | undefined,
): Profile {
  const ground = Array.from({ length: SAMPLES + 1 }, (_, sample) => {
    const elevation = elevationAt(destination(from, track, (metres * sample) / SAMPLES));
    return elevation === undefined ? undefined : surfaceOf(elevation);
  });
  const heightOf =
    (limit: AirspaceLimit, isCeiling: boolean) =>
    (sample: number): number => {
      const surface = ground[Math.round(sample)] ?? 0;
      if (!('metres' in limit)) return isCeiling ? UNLIMITED : 0;
      if (limit.datum === 'standard') return limit.metres + levelOffset;
      return (
        limit.metres + (limit.datum === 'agl' || (limit.datum === 'unstated' && isCeiling) ? surface : 0)
      );
    };
  const end = localProjection(from).toXY(destination(from, track, metres));
  const blocks = airspaces.flatMap((airspace) =>
    stretchesWithin(flattenRing(airspace.ring, from), { x: 0, y: 0 }, end).map(([enter, leave]) => ({
      airspace,
      from: enter * SAMPLES,
      to: leave * SAMPLES,
      floor: heightOf(airspace.floor, false),
      ceiling: heightOf(airspace.ceiling, true),
    })),
  );
  return { ground, blocks };
}
