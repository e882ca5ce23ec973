import { boxAround, type Box } from '#shared/geo/box';
import type { LatLon } from '#shared/geo/point';
import { askFeatures, type Features } from '#shared/ipc/map-data';
import type { Rank } from '#shared/map/model';
import { NAUTICAL_MILE } from '#shared/signals/units';
import { send } from '../../store/connection';
import { MARGIN } from '../drawing/backdrop';
import type { Scene } from '../drawing/layer';
import { fromWorld, type Extent } from '../drawing/view';
import { Cache } from './cache';
import { shownData } from './source';

const METRES_PER_DEGREE = 60 * NAUTICAL_MILE;
const NO_FEATURES: Features = { places: [], airspaces: [] };

export const features = new Cache<Features>(4);

export function boxOfExtent({ left, top, right, bottom }: Extent): Box {
  const [{ lat: north, lon: west }, { lat: south, lon: east }] = [
    fromWorld({ x: left, y: top }),
    fromWorld({ x: right, y: bottom }),
  ];
  return right - left >= 1 ? { south, north, west: -180, east: 180 } : { south, north, west, east };
}

export function leastRank(range: number): Rank {
  const miles = range / NAUTICAL_MILE;
  return miles <= 5 ? 0 : miles <= 30 ? 1 : miles <= 100 ? 2 : 3;
}

/** Asks about a box, and keeps the answer while the box stays the same. */
export function featuresIn(box: Box, minRank: Rank, tolerance: number): Features | undefined {
  const { madeUp, revision } = shownData();
  const question = { madeUp, box, minRank, tolerance };
  const ask = async (): Promise<Features | undefined> => {
    const result = await send(askFeatures, question);
    return result.ok ? result.value : undefined;
  };
  return features.get(revision + JSON.stringify(question), ask) ?? undefined;
}

let last = { revision: '', found: NO_FEATURES };

/** What lies in and around a scene. The last answer stands in until the next has come. */
export function featuresAround({ screen: view, range }: Scene): Features {
  const { revision } = shownData();
  // A grid of boxes, each larger than the view in any direction, so that turning or a short pan asks nothing.
  const { width, height } = view;
  const reach = Math.hypot(width / 2, height / 2) + MARGIN * Math.min(width, height);
  const cell = 2 ** (Math.ceil(2 * Math.log2(reach / view.scale)) / 2) / 2;
  const middle = view.worldAt({ x: width / 2, y: height / 2 });
  const [x, y] = [Math.round(middle.x / cell) * cell, Math.round(middle.y / cell) * cell];
  const half = 2.5 * cell;
  const box = boxOfExtent({
    left: x - half,
    right: x + half,
    top: Math.max(0, y - half),
    bottom: Math.min(1, y + half),
  });
  const found = featuresIn(box, leastRank(range), 2 ** Math.floor(Math.log2(range / 400)));
  if (found) last = { revision, found };
  return last.revision === revision ? last.found : NO_FEATURES;
}

/** The airspace within reach of the aircraft, wherever the map has been panned to. */
export function featuresAhead({ lat, lon }: LatLon, metres: number): Features | undefined {
  const cell = metres / METRES_PER_DEGREE / 2;
  const snapped = {
    lat: Math.max(-89, Math.min(89, Math.round(lat / cell) * cell)),
    lon: Math.round(lon / cell) * cell,
  };
  return featuresIn(boxAround(snapped, metres * 1.5), 3, metres / 500);
}
