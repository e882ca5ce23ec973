import type { DataKind } from '#shared/map/data-set';
import type { Frequency, Place, Runway } from '#shared/map/model';
import { World } from '#shared/map/world';
import { airspaceLayer } from './store/airspaces';
import { installedIn } from './store/folder';
import { belongingsReader, placesLayer } from './store/places';
import type { SetFile } from './store/set-file';
import { terrainLayer } from './store/terrain';

/** Nothing is read until it is asked for. Where two sets hold the same thing, the earlier in the list counts. */
export function worldOf(files: readonly SetFile[]): World {
  const ofKind = (kind: DataKind): SetFile[] => files.filter(({ set }) => set.kind === kind);
  const belongings = (kind: DataKind): ((airport: string) => readonly unknown[]) => {
    const readers = ofKind(kind).map(belongingsReader);
    return (airport) => readers.map((read) => read(airport)).find(Boolean) ?? [];
  };
  const [runwaysOf, frequenciesOf] = [belongings('runways'), belongings('frequencies')];
  const complete = (place: Place): Place =>
    place.kind === 'airport'
      ? {
          ...place,
          runways: [...(runwaysOf(place.id) as Runway[])].sort((a, b) => (b.length ?? 0) - (a.length ?? 0)),
          frequencies: frequenciesOf(place.id) as Frequency[],
        }
      : place;
  return new World([
    ...ofKind('airports').map((file) => placesLayer(file, complete)),
    ...[...ofKind('navaids'), ...ofKind('waypoints')].map((file) => placesLayer(file, (place) => place)),
    ...ofKind('airspace').map(airspaceLayer),
    ...ofKind('terrain').map(terrainLayer),
  ]);
}

/** The map data in a data folder, for a process that ends when its job does. */
export const openWorld = (dataDir: string): World => worldOf(installedIn(dataDir).files);
