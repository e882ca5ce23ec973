import type { Layer } from './drawing/layer';
import { airspaceLayer } from './layers/airspace';
import { chartLayer } from './layers/chart';
import { glideLayer } from './layers/glide';
import { dimmerLayer, terrainLayer } from './layers/ground';
import { ownShipLayer, ringLayer } from './layers/own-ship';
import { placesLayer } from './layers/places';
import { routeLayer } from './layers/route';
import { impactLayer, relativeTerrainLayer } from './layers/terrain-threat';
import { trafficLayer } from './layers/traffic';
import { trailLayer } from './layers/trail';

/** From the bottom up. Every layer's ground lies below every layer's overlay, and labels lie over all. */
export const LAYERS: readonly Layer[] = [
  terrainLayer,
  chartLayer,
  relativeTerrainLayer,
  dimmerLayer,
  airspaceLayer,
  ringLayer,
  trailLayer,
  placesLayer,
  glideLayer,
  routeLayer,
  impactLayer,
  ownShipLayer,
  trafficLayer,
];
