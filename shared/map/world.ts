import { type Box, boxAround } from '../geo/box';
import { courseBetween, roughDistance } from '../geo/geodesy';
import type { LatLon } from '../geo/point';
import { type Layer, type MapContents, memoryLayer } from './layer';
import { type Airport, type Airspace, isAirfield, type Place, type Rank, rankOf } from './model';
import { Relief } from './relief';
import { matchOf, searchOrder, searchTextOf, searchWords } from './search';
import { withoutTwins } from './twins';

export interface NearbyAirfield {
  readonly airport: Airport;
  readonly distance: number;
  readonly bearing: number;
}

const FIRST_RADIUS_M = 25_000;
const FARTHEST_M = 400_000;

/** All the map data that there is, behind one synchronous interface. Terrain is in `Relief`. */
export class World extends Relief {
  constructor(private readonly layers: readonly Layer[]) {
    super(layers);
  }

  /** Whether any is installed, wherever it lies. */
  get hasPlaces(): boolean {
    return this.layers.some((layer) => 'placesIn' in layer);
  }

  get hasAirspace(): boolean {
    return this.layers.some((layer) => 'airspacesIn' in layer);
  }

  placesIn(box: Box, minRank: Rank = 0): Place[] {
    return withoutTwins(this.layers.map((layer) => layer.placesIn?.(box, minRank) ?? []));
  }

  /** Those whose own box meets this one. */
  airspacesIn(box: Box): Airspace[] {
    const found = this.layers.flatMap((layer) => layer.airspacesIn?.(box) ?? []);
    return [...new Map(found.map((airspace) => [airspace.id, airspace])).values()];
  }

  /** The nearest first. Heliports, water, outlanding fields and closed airports are left out. */
  nearestAirfields(from: LatLon, count: number, withinM = FARTHEST_M): NearbyAirfield[] {
    for (let radius = Math.min(FIRST_RADIUS_M, withinM); ; radius = Math.min(2 * radius, withinM)) {
      const found = this.placesIn(boxAround(from, radius), 1)
        .filter(isAirfield)
        .filter((airport) => roughDistance(from, airport) < 1.01 * radius)
        .map((airport) => {
          const { distance, bearing } = courseBetween(from, airport);
          return { airport, distance, bearing };
        })
        .filter(({ distance }) => distance <= radius);
      if (found.length >= count || !(radius < withinM))
        return found.sort((a, b) => a.distance - b.distance).slice(0, count);
    }
  }

  /** By code, name or town, the best first. */
  search(text: string, limit: number, near?: LatLon): Place[] {
    const words = searchWords(text);
    if (!words) return [];
    const orderOf = (place: Place): number =>
      searchOrder(matchOf(searchTextOf(place), words), rankOf(place), place, near);
    return withoutTwins(this.layers.map((layer) => layer.search?.(words, limit, near) ?? []))
      .map((place) => ({ place, order: orderOf(place) }))
      .sort((a, b) => a.order - b.order)
      .slice(0, limit)
      .map(({ place }) => place);
  }
}

export function memoryWorld(contents: MapContents = {}): World {
  return new World([memoryLayer(contents)]);
}
