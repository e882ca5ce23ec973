import { POWER_SCENARIOS } from './power/scenarios';
import type { Scenario } from './scenario';

export const SCENARIOS: readonly Scenario[] = [...POWER_SCENARIOS];
