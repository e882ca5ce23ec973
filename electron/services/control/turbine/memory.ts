import { uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { sameEngine, type EngineId } from '#shared/monitor/turbine/options';
import type { ServiceContext } from '../../../core/service';
import { StateFile } from '../../../files/state-file';

/** Too short for an engine to run down, cool and be brought back to idle. */
const SAME_RUN_MS = 30_000;
/** While a stop waits, the file is renewed this often, so that its age is the time for which we were away. */
const RENEW_MS = 5000;
const CLOCKS_AGREE_MS = 3000;

const noteSchema = z.object({
  link: z.string(),
  address: z.int(),
  hasFlown: z.boolean(),
  /** A stop was waiting, for an engine that was last seen in its start or past it, or so long ago that it is `old`. */
  stop: z.enum(['starting', 'running', 'old']).nullable(),
});
const fileSchema = z.object({
  version: z.literal(1),
  epochMs: z.number(),
  uptimeMs: z.number(),
  engines: z.array(noteSchema),
});

/** What must not be forgotten about an engine's present run. */
export type RunNote = z.output<typeof noteSchema>;

const isRecent = ({ stop }: RunNote): boolean => stop !== null && stop !== 'old';

export interface NoteStore {
  read(): { readonly notes: readonly RunNote[]; readonly ageMs: number } | undefined;
  write(notes: RunNote[]): Promise<void>;
}

/** A simulated engine does not outlast the program, so only a live run has a store. */
export function noteFile({ mode, dataDir }: ServiceContext): NoteStore | undefined {
  if (mode !== 'live') return undefined;
  const file = new StateFile(join(dataDir, 'turbine-runs.json'), fileSchema);
  return {
    read() {
      const saved = file.read();
      if (!saved) return undefined;
      // A computer with no clock battery wakes at the time when it was switched off, however long ago that was.
      const ageMs = uptime() * 1000 - saved.uptimeMs;
      const isKnown = ageMs >= 0 && Math.abs(Date.now() - saved.epochMs - ageMs) <= CLOCKS_AGREE_MS;
      return { notes: saved.engines, ageMs: isKnown ? ageMs : Infinity };
    },
    write: (engines) => file.write({ version: 1, epochMs: Date.now(), uptimeMs: uptime() * 1000, engines }),
  };
}

/** Carries each engine's flight, and a stop that waits, over a restart of Crosscheck. */
export class Memory {
  written = Promise.resolve();
  private readonly wasBrief: boolean;
  /** From before the restart, for engines that have not been taken up since. */
  private unclaimed: readonly RunNote[];
  private kept: string;
  private keptAt = 0;

  constructor(private readonly store: NoteStore | undefined) {
    const { notes = [], ageMs = Infinity } = store?.read() ?? {};
    this.unclaimed = notes;
    this.kept = JSON.stringify(notes);
    this.wasBrief = ageMs <= SAME_RUN_MS;
  }

  /** The engines on this link whose stops can still be taken to be for the present run. */
  stopsOn(link: string, now: number): EngineId[] {
    if (!this.wasBrief || now > RENEW_MS) return [];
    return this.unclaimed
      .filter((note) => note.link === link && isRecent(note))
      .map(({ address }) => ({ link, address }));
  }

  claim(id: EngineId): RunNote | undefined {
    const note = this.unclaimed.find((each) => sameEngine(each, id));
    this.unclaimed = this.unclaimed.filter((each) => each !== note);
    return note;
  }

  /** Cheap to call often. */
  keep(present: readonly RunNote[], now: number): void {
    // A new date on the file must not make an old stop look recent.
    const notes = [
      ...this.unclaimed.map((note) => ({ ...note, stop: note.stop && ('old' as const) })),
      ...present,
    ].filter(({ hasFlown, stop }) => hasFlown || stop);
    const text = notes.length === 0 ? '[]' : JSON.stringify(notes);
    const isDue = now - this.keptAt >= RENEW_MS && notes.some(isRecent);
    if (!this.store || (text === this.kept && !isDue)) return;
    this.kept = text;
    this.keptAt = now;
    this.written = this.store.write(notes);
  }
}
