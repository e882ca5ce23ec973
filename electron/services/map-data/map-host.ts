import {
  type ChartTile,
  type FeatureQuestion,
  type Features,
  type MapData,
  MAX_PLACES,
} from '#shared/ipc/map-data';
import type { Config } from '#shared/config/schema';
import type { LatLon } from '#shared/geo/point';
import type { RouteFile } from '#shared/ipc/navigation';
import type { Aircraft } from '#shared/surveys/aircraft';
import { type NamedReport, Surveys } from '#shared/surveys/registry';
import type { Box } from '#shared/geo/box';
import type { Remark } from '#shared/map/data-set';
import type { Place, Rank } from '#shared/map/model';
import { simplifyRing } from '#shared/map/simplify';
import type { TileKey } from '#shared/map/terrain';
import type { World } from '#shared/map/world';
import { worldOf } from '../../map/open-world';
import type { ChartReader } from '../../map/store/chart';
import { type Installed, installedIn, removeSet } from '../../map/store/folder';
import { madeUpLand } from '../../simulator/land/index';

export interface MapHostOptions {
  readonly dataDir: string;
  /** False in a live run. */
  readonly mayMakeUp: boolean;
}

interface Opened extends Installed {
  readonly world: World;
  readonly charts: Map<string, ChartReader>;
}

/** Works down from the largest airports, so that a wide view never reads the world's heliports. */
function placesWithin(world: World, box: Box, minRank: Rank): Place[] {
  let places: Place[] = [];
  for (const rank of [3, 2, 1, 0] as const) {
    if (rank < minRank) break;
    const more = world.placesIn(box, rank);
    if (more.length > MAX_PLACES) break;
    places = more;
  }
  return places;
}

/** What the map thread does. Main calls its methods through `MapThread`. */
export class MapHost {
  private readonly surveys = new Surveys();
  private madeUp: World | undefined;
  private opened: Opened | undefined;

  constructor(private readonly options: MapHostOptions) {}

  terrainTile({ madeUp, ...key }: TileKey & { madeUp: boolean }): string | null {
    const tile = this.world(madeUp).terrainTile(key);
    return tile ? Buffer.from(tile.buffer, tile.byteOffset, tile.byteLength).toString('base64') : null;
  }

  async chartTile({
    name,
    z,
    x,
    y,
  }: {
    name: string;
    z: number;
    x: number;
    y: number;
  }): Promise<ChartTile | null> {
    const { chartReader } = await import('../../map/store/chart');
    const { files, charts } = this.real;
    const file = files.find(({ set }) => set.name === name && set.kind === 'chart');
    if (!file) return null;
    const read = charts.get(name) ?? chartReader(file);
    charts.set(name, read);
    return read(z, x, y);
  }

  /** Takes up what the folder holds now. A page that wants more than a set's first remark asks for them. */
  reopen(): Pick<MapData, 'sets' | 'unreadable'> {
    this.closeFiles();
    const { files, unreadable } = this.real;
    const sets = files.map(({ set }) => ({ ...set, remarks: set.remarks.slice(0, 1) }));
    return {
      sets: sets.sort((a, b) => a.kind.localeCompare(b.kind) || a.name.localeCompare(b.name)),
      unreadable,
    };
  }

  remarks(name: string): readonly Remark[] {
    return this.real.files.find(({ set }) => set.name === name)?.set.remarks ?? [];
  }

  remove(name: string): void {
    this.closeFiles();
    removeSet(this.options.dataDir, name);
  }

  async recognises(name: string, size: number, base64: string): Promise<boolean> {
    const { isMapData } = await import('../../map/import/recognise');
    return isMapData(name, size, Buffer.from(base64, 'base64'));
  }

  features({ madeUp, box, minRank = 0, tolerance = 0 }: FeatureQuestion): Features {
    const world = this.world(madeUp);
    return {
      places: placesWithin(world, box, minRank),
      airspaces: world
        .airspacesIn(box)
        .map((airspace) => ({ ...airspace, ring: simplifyRing(airspace.ring, tolerance) })),
    };
  }

  survey(aircraft: Aircraft | undefined, config: Config, madeUp: boolean): NamedReport[] {
    return this.surveys.take(aircraft, this.world(madeUp), config);
  }

  nearest(from: LatLon, count: number, madeUp: boolean): Place[] | null {
    const world = this.world(madeUp);
    return world.hasPlaces ? world.nearestAirfields(from, count).map(({ airport }) => airport) : null;
  }

  search(text: string, count: number, madeUp: boolean, near?: LatLon): Place[] {
    return this.world(madeUp).search(text, count, near);
  }

  private closeFiles(): void {
    for (const file of this.opened?.files ?? []) file.close();
    this.opened = undefined;
  }

  private get real(): Opened {
    if (this.opened) return this.opened;
    const installed = installedIn(this.options.dataDir);
    return (this.opened = { ...installed, world: worldOf(installed.files), charts: new Map() });
  }

  async routes(bytes: Uint8Array, name: string): Promise<RouteFile> {
    return (await import('../../map/route-file')).readRoutes(bytes, name);
  }

  /** The one way to the made-up land. */
  private world(madeUp: boolean): World {
    return madeUp && this.options.mayMakeUp ? (this.madeUp ??= madeUpLand()) : this.real.world;
  }
}
