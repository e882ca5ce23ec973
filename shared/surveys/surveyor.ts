import type { Config } from '../config/schema';
import type { World } from '../map/world';
import type { Survey } from '../monitor/survey';
import type { Aircraft } from './aircraft';

/** Answers one survey. It is a pure function, and gives null when the data that it needs is not installed. */
export interface Surveyor<Report = unknown> {
  readonly survey: Survey<Report>;
  /** The report for an aircraft that has had no position yet, so that a monitor knows what is going unwatched. */
  readonly unplaced?: (world: World) => Report | null;
  readonly report: (aircraft: Aircraft, world: World, config: Config) => Report | null;
}
