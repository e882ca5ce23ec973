import type { Config } from '../config/schema';
import type { World } from '../map/world';
import type { Aircraft } from './aircraft';
import { airspaceSurveyor } from './airspace';
import { glideSurveyor } from './glide';
import { nearestSurveyor } from './nearest';
import type { Surveyor } from './surveyor';
import { terrainSurveyor } from './terrain';

const SURVEYORS: readonly Surveyor[] = [nearestSurveyor, airspaceSurveyor, terrainSurveyor, glideSurveyor];

export interface NamedReport {
  readonly name: string;
  readonly report: unknown;
}

/** Puts every survey to the map data. That some data is missing is said once, when it goes, and not each time. */
export class Surveys {
  private readonly answered = new Set<string>();

  take(aircraft: Aircraft | undefined, world: World, config: Config): NamedReport[] {
    return SURVEYORS.flatMap(({ survey: { name }, report: reportOn, unplaced }) => {
      const report = aircraft ? reportOn(aircraft, world, config) : (unplaced?.(world) ?? null);
      if (report !== null) this.answered.add(name);
      else if (!this.answered.delete(name)) return [];
      return [{ name, report }];
    });
  }
}
