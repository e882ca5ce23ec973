import { z } from 'zod';
import { type Command, defineCommand } from '../contract/command';
import { defineTopic } from '../contract/topic';
import type { Box } from '../geo/box';
import type { DataSet, Unreadable } from '../map/data-set';
import type { Airspace, Place, Rank } from '../map/model';
import { COARSEST_LEVEL, type TileKey } from '../map/terrain';

export interface MapData {
  /** It changes whenever the data does, and whatever a page has kept must then be asked for again. */
  readonly revision: string;
  readonly sets: readonly DataSet[];
  readonly unreadable: readonly Unreadable[];
  /** False in a live run, which answers no question from the made-up land. */
  readonly mayMakeUp: boolean;
}

export const mapDataTopic = defineTopic<MapData>('map.data', {
  revision: '',
  sets: [],
  unreadable: [],
  mayMakeUp: false,
});

/** Whether a question is about the demo's made-up land. */
interface About {
  readonly madeUp: boolean;
}

const about = { madeUp: z.boolean() };
const latitude = z.number().min(-90).max(90);
const longitude = z.number().min(-180).max(180);
const index = z.int().min(0);

export const boxSchema = z
  .strictObject({ south: latitude, west: longitude, north: latitude, east: longitude })
  .refine(({ south, north }) => south <= north, 'south must not be north of north');

/** The answer is the tile's posts as little-endian bytes in base64, or null where there is no data. */
export const askTerrainTile: Command<TileKey & About, string | null> = defineCommand(
  'map.terrainTile',
  'view',
  z.strictObject({ ...about, level: index.max(COARSEST_LEVEL), x: index, y: index }),
);

export interface ChartTile {
  readonly mime: string;
  readonly base64: string;
}

/** A Web Mercator tile of the chart set with that name. */
export const askChartTile: Command<{ name: string; z: number; x: number; y: number }, ChartTile | null> =
  defineCommand(
    'map.chartTile',
    'view',
    z.strictObject({ name: z.string().max(255), z: index.max(24), x: index, y: index }),
  );

export interface Features {
  readonly places: readonly Place[];
  readonly airspaces: readonly Airspace[];
}

export const MAX_PLACES = 1500;

export interface FeatureQuestion extends About {
  readonly box: Box;
  /** It is raised as far as is needed to keep to `MAX_PLACES`. */
  readonly minRank?: Rank;
  /** In metres. Outlines lose the points that move them by less than this. */
  readonly tolerance?: number;
}

export const askFeatures: Command<FeatureQuestion, Features> = defineCommand(
  'map.features',
  'view',
  z.strictObject({
    ...about,
    box: boxSchema,
    minRank: z.literal([0, 1, 2, 3]).optional(),
    tolerance: z.number().min(0).optional(),
  }),
);
