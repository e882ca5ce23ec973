import type { z } from 'zod';
import type { LatLon } from '../geo/point';
import { STALE, UNAVAILABLE, type EmptyReading } from '../signals/reading';
import type { Readings } from './alert';

/** Reports come this often while there is a position. */
export const SURVEY_PERIOD_MS = 1000;
const REPORT_LIFETIME_MS = 3500;

/** A question that is put to the map data. Its reports are recorded, so that the pipeline needs no map data itself. */
export interface Survey<Report = unknown> {
  readonly name: string;
  readonly report: z.ZodType<Report>;
}

/** `unavailable` if none has come or the data for it is not installed, and `stale` if they have stopped. */
export type Surveyed<Report> = { readonly status: 'ok'; readonly value: Report } | EmptyReading;

/** The latest report of each survey, as plain data. A null one says that its data has been removed. */
export type Reports = Record<string, { readonly t: number; readonly report: unknown }>;

export interface SurveyReader {
  latest<Report>(survey: Survey<Report>): Surveyed<Report>;
}

export function readSurveys(reports: Reports, now: () => number): SurveyReader {
  // A replayed report comes from a file, so each is checked, but only once.
  const checked = new WeakMap<object, Surveyed<unknown>>();
  return {
    latest<Report>(survey: Survey<Report>) {
      const entry = reports[survey.name];
      if (!entry || entry.report === null) return UNAVAILABLE;
      if (now() - entry.t > REPORT_LIFETIME_MS) return STALE;
      if (!checked.has(entry)) {
        const { success, data } = survey.report.safeParse(entry.report);
        checked.set(entry, success ? { status: 'ok', value: data } : STALE);
      }
      return checked.get(entry) as Surveyed<Report>;
    },
  };
}

export function positionIn(board: Readings): LatLon | undefined {
  const lat = board.get('flight.latitude').value;
  const lon = board.get('flight.longitude').value;
  return lat === null || lon === null ? undefined : { lat, lon };
}
