import { z } from 'zod';
import type { Moment } from '#shared/ipc/replay';
import type { RunEvent } from '#shared/monitor/monitor';
import { RunDate } from './run-date';

/** More than a timeline can show apart. */
const MAX_MOMENTS = 500;

const PRIORITY: readonly Moment['kind'][] = ['mark', 'warning', 'caution', 'advisory'];

const timeData = z.object({ epochMs: z.number() });

/** Gathers from a run's events what its timeline shows, and the best word on when it took place. */
export class Chronicle {
  private kept: Moment[] = [];
  private readonly date: RunDate;

  constructor(startEpochMs: number | null) {
    this.date = new RunDate(startEpochMs);
  }

  get epochOffsetMs(): number | null {
    return this.date.epochAt(0);
  }

  add({ t, kind, text, level, data }: RunEvent): void {
    if (kind === 'mark') this.kept.push({ t, text, kind });
    if (kind === 'alert' && level) this.kept.push({ t, text, kind: level });
    if (this.kept.length > 2 * MAX_MOMENTS) this.moments();

    const time = kind === 'gpsTime' || kind === 'clock' ? timeData.safeParse(data).data : undefined;
    if (time && kind === 'gpsTime') this.date.setGps(t, time.epochMs);
    if (time && kind === 'clock') this.date.correctClock(t, time.epochMs);
  }

  /** In order of time. If there are too many, the repeats of the least important go first. */
  moments(): Moment[] {
    const seen = new Map<string, number>();
    const ranked = this.kept
      .sort((a, b) => a.t - b.t)
      .map((moment) => {
        const repeats = seen.get(moment.text) ?? 0;
        seen.set(moment.text, repeats + 1);
        return { moment, rank: repeats * PRIORITY.length + PRIORITY.indexOf(moment.kind) };
      });
    this.kept = ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MAX_MOMENTS)
      .map(({ moment }) => moment)
      .sort((a, b) => a.t - b.t);
    return [...this.kept];
  }
}
