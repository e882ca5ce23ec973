import { Refusal } from '#shared/errors';
import { askNearest, listRouteFiles, readRouteFile, searchPlaces } from '#shared/ipc/navigation';
import type { Service } from '../../core/service';
import { mapThreadOf } from '../map-data/map-thread';
import { findRouteFiles, routeFileBytes } from './route-folders';
import { keepSurveying } from './surveying';

const LISTED = 20;

/** Surveys the map around the aircraft, and finds places and routes for the pilot. */
export const navigationService: Service = (context) => {
  const thread = mapThreadOf(context);
  keepSurveying(context);
  context.handle(askNearest, ({ from, madeUp }) => thread.call('nearest', from, LISTED, madeUp));
  context.handle(searchPlaces, ({ text, near, madeUp }) => thread.call('search', text, LISTED, madeUp, near));
  context.handle(listRouteFiles, () => findRouteFiles(context.dataDir));
  context.handle(readRouteFile, async ({ name, base64 }) => {
    if (base64 !== undefined) return thread.call('routes', Buffer.from(base64, 'base64'), name);
    const isListed = (await findRouteFiles(context.dataDir)).includes(name);
    if (!isListed) throw new Refusal(`${name} is not among the route files.`);
    return thread.call('routes', await routeFileBytes(name), name);
  });
  return {};
};
