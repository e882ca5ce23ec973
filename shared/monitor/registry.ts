import { customAlerts } from './custom-alerts/index';
import type { MonitorDefinition } from './monitor';

/** In running order: each monitor sees what those before it have resolved. */
export const MONITORS: readonly MonitorDefinition[] = [customAlerts];
