import { z } from 'zod';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import { hasTexts, sameTexts, withTexts } from '#shared/protocols/dbc/options';
import { parseCheckpoint } from './checkpoint';
import type { Track } from './file';
import { unpack } from './format';
import type { Opening } from './opening';

// DBC files reach megabytes. A checkpoint holds them only when they have changed, and otherwise
// gives as `dbcAt` the time of the one that does, which is most often the recording's start.

const referenceSchema = z.object({ dbcAt: z.number().optional() });

/** Gives each checkpoint as it is to be written. */
export function checkpointSlimmer(start: Checkpoint): (checkpoint: Checkpoint) => object {
  let holder = start;
  return (checkpoint) => {
    const { config } = checkpoint;
    if (!sameTexts(config.dbc.texts, holder.config.dbc.texts)) holder = checkpoint;
    if (holder === checkpoint || !hasTexts(config.dbc.texts)) return checkpoint;
    return { ...checkpoint, config: withTexts(config, {}), dbcAt: holder.t };
  };
}

/** `undefined` if it is damaged, or the one that holds its DBC files is. */
export function readCheckpoint(
  track: Track,
  index: number,
  { header, start }: Opening,
): Checkpoint | undefined {
  const stored = (at: number): (Checkpoint & z.infer<typeof referenceSchema>) | undefined =>
    track.read(at, (data) => {
      const { head } = unpack(data);
      return { ...parseCheckpoint(head, header.build), ...referenceSchema.parse(head) };
    });
  const found = stored(index);
  if (found?.dbcAt === undefined) return found;
  const { dbcAt, ...checkpoint } = found;
  // The index rounds its times.
  const holder = dbcAt === start.t ? start : stored(track.indexAt(dbcAt - 1));
  if (holder?.t !== dbcAt) return undefined;
  return { ...checkpoint, config: withTexts(checkpoint.config, holder.config.dbc.texts) };
}
