import { readdir } from 'node:fs/promises';
import { type MapData, mapDataTopic } from '#shared/ipc/map-data';
import { hashOf } from '#shared/map/outline';
import type { ServiceContext } from '../../core/service';
import { mapFolder } from '../../map/store/folder';
import { SET_SUFFIX } from '../../map/store/set-file';
import { mapThreadOf, mayMakeUp } from './map-thread';

const PERIOD_MS = 500;

/** Notices data that anyone adds or removes, another process too. A set never changes, so the files' names tell all. */
export function watchMapData(context: ServiceContext): void {
  let data: MapData = { ...mapDataTopic.initial, mayMakeUp: mayMakeUp(context) };
  let isLooking = false;

  async function look(): Promise<void> {
    const names = (await readdir(mapFolder(context.dataDir)).catch(() => [])).filter((name) =>
      name.endsWith(SET_SUFFIX),
    );
    const revision = names.length > 0 ? hashOf(names.sort().join()).toString(36) : '';
    if (revision === data.revision) return;
    data = { ...data, revision, ...(await mapThreadOf(context).call('reopen')) };
    context.publish(mapDataTopic, data);
  }

  function tick(): void {
    if (isLooking) return;
    isLooking = true;
    // A look that fails leaves the old revision, so the next one tries again.
    void look()
      .catch(() => undefined)
      .finally(() => (isLooking = false));
  }

  context.publish(mapDataTopic, data);
  context.every(PERIOD_MS, tick);
  tick();
}
