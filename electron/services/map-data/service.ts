import { askChartTile, askFeatures, askTerrainTile } from '#shared/ipc/map-data';
import { askIsMapData, askRemarks, removeMapData } from '#shared/ipc/map-data-setup';
import type { Service } from '../../core/service';
import { Jobs } from './jobs';
import { mapThreadOf } from './map-thread';
import { watchMapData } from './watch';

/** Answers pages' questions about the map, and adds and removes its data. Main itself reads none of it. */
export const mapDataService: Service = (context) => {
  const thread = mapThreadOf(context);
  const jobs = new Jobs(context);
  watchMapData(context);
  context.handle(askTerrainTile, (question) => thread.call('terrainTile', question));
  context.handle(askChartTile, (question) => thread.call('chartTile', question));
  context.handle(askFeatures, (question) => thread.call('features', question));
  context.handle(askRemarks, ({ name }) => thread.call('remarks', name));
  context.handle(askIsMapData, ({ name, size, base64 }) => thread.call('recognises', name, size, base64));
  context.handle(removeMapData, ({ name }) => thread.call('remove', name));
  return {
    close: () => {
      thread.close();
      return jobs.close();
    },
  };
};
