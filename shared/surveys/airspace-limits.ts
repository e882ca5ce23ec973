import type { AirspaceLimit } from '../map/model';
import type { Doubt } from '../monitor/airspace/messages';
import { FOOT } from '../signals/units';
import type { Aircraft } from './aircraft';

/** How far pressure altitude is taken to be from height above the sea: 18 hPa of weather. */
const WEATHER_M = 500 * FOOT;

/** A height in metres that is known to lie between two figures. */
export interface Span {
  readonly least: number;
  readonly most: number;
  readonly doubts: readonly Doubt[];
}

const exactly = (metres: number): Span => ({ least: metres, most: metres, doubts: [] });
const anything = (doubt: Doubt): Span => ({ least: -Infinity, most: Infinity, doubts: [doubt] });

function best(own: number | null, other: number | null, doubt: Doubt): Span {
  if (own !== null) return exactly(own);
  if (other === null) return anything('noAltitude');
  return { least: other - WEATHER_M, most: other + WEATHER_M, doubts: [doubt] };
}

function minus(a: Span, b: Span): Span {
  return { least: a.least - b.most, most: a.most - b.least, doubts: [...a.doubts, ...b.doubts] };
}

/**
 * How far the aircraft is above a limit, on that limit's own datum, once it has climbed by `climb`.
 * `ground` gives the terrain's height there, if that is known.
 */
export function heightOver(
  limit: AirspaceLimit,
  { altitude, pressureAltitude, gpsAltitude }: Aircraft,
  climb: number,
  ground: () => number | undefined,
): Span {
  if (!('metres' in limit)) return limit.datum === 'unlimited' ? exactly(-Infinity) : anything('noDatum');
  if (limit.metres === 0 && limit.datum !== 'standard') return exactly(Infinity);
  const rest = exactly(limit.metres - climb);
  const overSea = (): Span => minus(best(altitude ?? gpsAltitude, pressureAltitude, 'noQnh'), rest);
  const overGround = (): Span => {
    const metres = ground();
    const terrain: Span =
      metres === undefined ? { least: 0, most: Infinity, doubts: ['noTerrain'] } : exactly(metres);
    return minus(minus(best(gpsAltitude ?? altitude, pressureAltitude, 'noQnh'), terrain), rest);
  };
  switch (limit.datum) {
    case 'standard':
      return minus(best(pressureAltitude, gpsAltitude ?? altitude, 'noPressure'), rest);
    case 'msl':
      return overSea();
    case 'agl':
      return overGround();
    case 'unstated':
      return { least: overGround().least, most: overSea().most, doubts: ['noDatum'] };
  }
}
