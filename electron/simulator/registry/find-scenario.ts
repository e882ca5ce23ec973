import { UsageError } from '#shared/errors';
import type { Scenario } from '../scenario';
import { SCENARIOS } from './index';

export const DEFAULT_SCENARIO = 'flight';

export function findScenario(name: string): Scenario {
  const scenario = SCENARIOS.find((each) => each.name === name);
  if (scenario) return scenario;
  throw new UsageError(
    `unknown scenario "${name}"; choose from ${SCENARIOS.map((each) => each.name).join(', ')}`,
  );
}
