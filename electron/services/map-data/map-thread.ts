import type { ServiceContext } from '../../core/service';
import { Remote } from '../../core/worker/remote';
import { startWorker } from '../../core/worker/start-worker';
import type { MapHost, MapHostOptions } from './map-host';

export type MapThread = Remote<MapHost>;

const threads = new WeakMap<ServiceContext, MapThread>();

export const mayMakeUp = ({ mode }: ServiceContext): boolean => mode !== 'live';

/** The run's one map thread, which its services share. The map data service closes it. */
export function mapThreadOf(context: ServiceContext): MapThread {
  const options: MapHostOptions = { dataDir: context.dataDir, mayMakeUp: mayMakeUp(context) };
  const thread =
    threads.get(context) ??
    new Remote<MapHost>(() => startWorker('map', options), 'The map data could not be read');
  threads.set(context, thread);
  return thread;
}
