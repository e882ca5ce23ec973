// Lengths and heights are in metres, directions in degrees from true north. All of it is plain JSON data.
import type { Box } from '../geo/box';
import type { LatLon } from '../geo/point';

interface Named extends LatLon {
  /** The same from one import to the next. */
  readonly id: string;
  /** As in LFMD. It may be empty. */
  readonly code: string;
  readonly name: string;
  /** Above sea level. */
  readonly elevation?: number;
}

export interface Runway {
  /** As in 17/35. */
  readonly name: string;
  readonly length?: number;
  readonly width?: number;
  readonly surface?: string;
  /** From the first end to the second. Where there are no `ends` it may be only the runway's number times ten. */
  readonly heading?: number;
  /** Most small fields have none. */
  readonly ends?: readonly [RunwayEnd, RunwayEnd];
}

export interface RunwayEnd extends LatLon {
  readonly elevation?: number;
}

export interface Frequency {
  readonly name: string;
  readonly mhz: number;
}

/** An `outlanding` is a field that glider pilots have noted, and no airfield. */
export type AirportType = 'large' | 'medium' | 'small' | 'outlanding' | 'heliport' | 'water' | 'closed';

export interface Airport extends Named {
  readonly kind: 'airport';
  readonly type: AirportType;
  /** Its other codes, and its town. */
  readonly aliases?: string;
  readonly note?: string;
  /** The longest comes first. Closed ones are left out. */
  readonly runways: readonly Runway[];
  readonly frequencies: readonly Frequency[];
}

export interface Navaid extends Named {
  readonly kind: 'navaid';
  /** As in VOR-DME or NDB. */
  readonly type: string;
  readonly khz?: number;
}

export interface Waypoint extends Named {
  readonly kind: 'waypoint';
  readonly type: 'point' | 'summit' | 'pass' | 'obstacle' | 'reporting';
  readonly note?: string;
}

export type Place = Airport | Navaid | Waypoint;

/**
 * A floor or a ceiling, with `text` for a pilot to read, as in FL65 or 1000 ft AGL.
 * - `msl`, `agl`: above sea level, above the ground. The surface is 0 `agl`.
 * - `standard`: a flight level, as a pressure altitude.
 * - `unstated`: the file gives a height, and does not say above what.
 * - `unknown`: the file gives no height, as with NOTAM.
 */
export type AirspaceLimit = { readonly text: string } & (
  | { readonly datum: 'msl' | 'agl' | 'standard' | 'unstated'; readonly metres: number }
  | { readonly datum: 'unlimited' | 'unknown' }
);

export const AIRSPACE_CLASSES = [
  ...['A', 'B', 'C', 'D', 'E', 'F', 'G', 'CTR'],
  ...['prohibited', 'restricted', 'danger', 'TMZ', 'RMZ', 'gliding', 'other'],
] as const;

export type AirspaceClass = (typeof AIRSPACE_CLASSES)[number];

export interface Airspace {
  /** Made from its name, limits and outline, so the same from one import to the next. */
  readonly id: string;
  readonly name: string;
  readonly class: AirspaceClass;
  /** What the file calls it besides, as in TMA. */
  readonly type?: string;
  readonly floor: AirspaceLimit;
  readonly ceiling: AirspaceLimit;
  readonly frequency?: Frequency;
  /** Arcs have been turned into points. The last point joins the first. */
  readonly ring: readonly LatLon[];
  readonly box: Box;
}

/** What a wide view keeps: 3 a large airport, 2 a medium one, 1 a small one or a navaid, 0 the rest. */
export type Rank = 0 | 1 | 2 | 3;

const AIRPORT_RANKS: Partial<Record<AirportType, Rank>> = { large: 3, medium: 2, small: 1 };

export function rankOf(place: Place): Rank {
  if (place.kind === 'airport') return AIRPORT_RANKS[place.type] ?? 0;
  return place.kind === 'navaid' ? 1 : 0;
}

/** Open, and made for an aeroplane on wheels. */
export const isAirfield = (place: Place): place is Airport => place.kind === 'airport' && rankOf(place) > 0;
