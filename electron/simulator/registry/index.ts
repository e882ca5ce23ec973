import { FLIGHT_SCENARIOS } from '../aircraft/scenarios';
import { DEMOS } from './demos';
import { ENGINE_SCENARIOS } from '../aircraft/engine-scenarios';
import { TERRAIN_SCENARIOS } from '../aircraft/terrain-scenarios';
import { DBC_SCENARIOS } from '../dbc/scenarios';
import { TURBINE_SCENARIOS } from '../jetcat/scenarios';
import { POWER_SCENARIOS } from '../power/scenarios';
import { RECEIVER_SCENARIOS } from '../receivers/scenarios';
import type { Scenario } from '../scenario';

export const SCENARIOS: readonly Scenario[] = [
  ...DEMOS,
  ...FLIGHT_SCENARIOS,
  ...ENGINE_SCENARIOS,
  ...TERRAIN_SCENARIOS,
  ...POWER_SCENARIOS,
  ...TURBINE_SCENARIOS,
  ...RECEIVER_SCENARIOS,
  ...DBC_SCENARIOS,
];
