import { customAlerts } from './custom-alerts/index';
import { engineMonitor } from './engine/index';
import { flightMonitor } from './flight/index';
import { fuelMonitor } from './fuel/index';
import type { MonitorDefinition } from './monitor';
import { circuitMonitor } from './power/circuits';
import { pduMonitor } from './power/pdu';
import { turbineMonitor } from './turbine/index';

/** In running order: each monitor sees what those before it have resolved. */
export const MONITORS: readonly MonitorDefinition[] = [
  flightMonitor,
  engineMonitor,
  fuelMonitor,
  turbineMonitor,
  pduMonitor,
  circuitMonitor,
  customAlerts,
];
