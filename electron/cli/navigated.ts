import { InputError, UsageError } from '#shared/errors';
import { setRoute, type Route } from '#shared/monitor/navigation/messages';
import type { Input } from '#shared/pipeline/input';
import { openWorld } from '../map/open-world';
import { defaultDataDir } from '../paths';
import type { Log } from '../runs/logs/log';
import { surveyed, withBatches } from '../runs/logs/surveyed';
import { routeFileBytes } from '../services/navigation/route-folders';
import type { MapOptions } from './file-options';

async function* following(route: Route, log: Log): AsyncGenerator<readonly Input[]> {
  yield [{ kind: 'action', t: 0, name: setRoute.name, payload: route }];
  yield* log.batches;
}

/** A log as flown over the map data, and along a route if one is given. */
export async function navigated(log: Log, { dataDir, route }: MapOptions): Promise<Log> {
  if (log.recording && route) throw new UsageError('--route is not for a recording, which holds its own');
  if (log.recording) return log;
  const mapped = surveyed(log, openWorld(dataDir ?? defaultDataDir()));
  // A mistyped folder would otherwise pass for a flight that met no airspace.
  if (dataDir !== undefined && mapped === log) console.error(`${dataDir} holds no map data.`);
  if (!route) return mapped;
  const { readRoutes } = await import('../map/route-file');
  const [first] = readRoutes(await routeFileBytes(route), route).routes;
  if (!first) throw new InputError(`${route}: it holds waypoints, but no route`);
  return withBatches(mapped, following(first, mapped));
}
