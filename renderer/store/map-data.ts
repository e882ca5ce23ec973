import { topicIn } from '#shared/contract/topic';
import { askTerrainTile, type MapData, mapDataTopic } from '#shared/ipc/map-data';
import { playbackTopic } from '#shared/ipc/replay';
import { modeTopic } from '#shared/ipc/status';
import type { TerrainTile, TileKey } from '#shared/map/terrain';
import { send } from './connection';
import { useTelemetry } from './store';
import { useTopic } from './topics';

export interface ShownMapData extends Pick<MapData, 'revision' | 'sets'> {
  /** Whether the screen shows a demo, and so the made-up land. Each question about the map carries it. */
  readonly madeUp: boolean;
}

const NO_SETS: MapData['sets'] = [];

/** The map data that goes with what is on the screen. */
export function useMapData(): ShownMapData {
  const { revision, sets, mayMakeUp } = useTopic(mapDataTopic);
  const replaysDemo = useTelemetry(({ topics }) => topicIn(topics, playbackTopic)?.simulated === true);
  const isDemo = useTopic(modeTopic) === 'simulation' || replaysDemo;
  return mayMakeUp && isDemo
    ? { madeUp: true, revision: 'made-up', sets: NO_SETS }
    : { madeUp: false, revision, sets };
}

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Null where there is no data, and undefined if main did not answer. */
export async function fetchTerrainTile(
  { level, x, y }: TileKey,
  madeUp: boolean,
): Promise<TerrainTile | null | undefined> {
  const result = await send(askTerrainTile, { level, x, y, madeUp });
  if (!result.ok) return undefined;
  return result.value === null ? null : new Int16Array(bytesOf(result.value).buffer);
}
