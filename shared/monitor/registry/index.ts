import { laterChannels, measuredChannels } from '../channels/index';
import { airspaceMonitor } from '../airspace/index';
import { customAlerts } from '../custom-alerts/index';
import { engineMonitor } from '../engine/index';
import { flightMonitor } from '../flight/index';
import { fuelMonitor } from '../fuel/index';
import { navigationMonitor } from '../navigation/index';
import { circuitMonitor } from '../power/circuits';
import { pduMonitor } from '../power/pdu';
import { glideMonitor } from '../terrain/glide';
import { terrainMonitor } from '../terrain/index';
import { trafficMonitor } from '../traffic/index';
import { turbineMonitor } from '../turbine/index';

/** In running order: each monitor sees what those before it have resolved. */
export const MONITORS = [
  measuredChannels,
  flightMonitor,
  trafficMonitor,
  engineMonitor,
  fuelMonitor,
  navigationMonitor,
  airspaceMonitor,
  terrainMonitor,
  glideMonitor,
  turbineMonitor,
  pduMonitor,
  circuitMonitor,
  laterChannels,
  customAlerts,
] as const;
