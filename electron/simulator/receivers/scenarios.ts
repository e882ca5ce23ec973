import type { Scenario } from '../scenario';
import { trafficConflict } from './conflict';
import { simulatedStratux } from './gdl90';
import { simulatedAutopilot } from './mavlink';
import { simulatedFlarm } from './nmea';
import { flownWith } from './sky';

export const RECEIVER_SCENARIOS: readonly Scenario[] = [
  flownWith('flarm', 'A FLARM alone: GPS, pressure altitude and traffic', simulatedFlarm),
  flownWith('stratux', 'A Stratux alone: GPS, attitude and traffic', simulatedStratux),
  flownWith('autopilot', 'A MAVLink autopilot alone: attitude, air data, GPS and wind', simulatedAutopilot),
  trafficConflict,
];
