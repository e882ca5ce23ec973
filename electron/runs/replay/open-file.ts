import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Config } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import { hasTexts, type DbcTexts } from '#shared/protocols/dbc/options';
import { causeOf } from '../../files/read-text';
import { openScratchFile } from '../../files/scratch-file';
import { openWorld } from '../../map/open-world';
import { surveyed } from '../logs/surveyed';
import type { Log } from '../logs/log';
import { readLog } from '../logs/open';
import { runInputsOf } from '../logs/play';
import { openByteStream } from '../logs/byte-stream';
import { PIPELINE_BUILD } from '../recording/build';
import { RecordingFile } from '../recording/file';
import { transcribe } from '../recording/transcribe';
import { OpenedRecording } from './opened';

export interface FileRequest {
  readonly path: string;
  /** What to call it in messages. */
  readonly name: string;
  /** For a log that holds no configuration of its own. */
  readonly config?: Config;
  /** Where the map data is, for a log that holds no surveys of its own. */
  readonly dataDir?: string;
  readonly protocols?: readonly string[];
  readonly dbc?: DbcTexts;
}

/** The replay and the trends share a thread with a transcription, which lets them in this often. */
const TURN_MS = 15;

/** A recording of ours as it stands, whichever build made it. */
export function openAsRecorded({ path, name }: FileRequest): OpenedRecording {
  const fd = openOrExplain(path, name);
  try {
    return new OpenedRecording(new RecordingFile(fd, name), () => closeSync(fd));
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

/**
 * Any recording or log, as today's decoders see it. One that is damaged or not of this build is transcribed into a
 * scratch file, and is ready for use as soon as that has begun. It is `undefined` if no protocol is recognised.
 */
export async function openForViewing(request: FileRequest): Promise<OpenedRecording | undefined> {
  const recorded = hasTexts(request.dbc) ? undefined : openIfCurrent(request);
  if (recorded) return recorded;
  const log = await readLog({ ...(await openByteStream(request.path)), name: request.name }, request);
  if (log.recording || log.channels.some(({ protocols }) => protocols.length > 0)) {
    const { dataDir } = request;
    return transcribed(dataDir === undefined ? log : surveyed(log, openWorld(dataDir)), request.name);
  }
  log.close();
  return undefined;
}

function openIfCurrent(request: FileRequest): OpenedRecording | undefined {
  // A pipe is never opened to look: what was read from it would be gone.
  if (!statSync(request.path, { throwIfNoEntry: false })?.isFile()) return undefined;
  let recorded: OpenedRecording;
  try {
    recorded = openAsRecorded(request);
  } catch {
    // Reading it as a log will either get further, or say what is wrong.
    return undefined;
  }
  const { file, overview } = recorded;
  if (file.opening.header.build !== PIPELINE_BUILD || file.broken) {
    recorded.close();
    return undefined;
  }
  if (!file.finished) overview.recoverTail();
  return recorded;
}

function transcribed(log: Log, name: string): Promise<OpenedRecording> {
  const fd = openScratchFile();
  const closing = new AbortController();
  let opened: OpenedRecording | undefined;
  let length = 0;
  let turnEndsAt = 0;

  const overwrite = (position: number, bytes: Uint8Array): void => {
    for (let done = 0; done < bytes.length;) done += writeSync(fd, bytes, done, undefined, position + done);
  };
  const append = (bytes: Uint8Array): void => overwrite((length += bytes.length) - bytes.length, bytes);

  return new Promise((resolve, reject) => {
    const show = (progress: number | null, trouble?: string): void => {
      opened ??= new OpenedRecording(new RecordingFile(fd, name), () => {
        closing.abort();
        void work.finally(() => closeSync(fd));
      });
      opened.refresh();
      opened.progress = progress;
      opened.note = trouble ?? noteOn(log);
      resolve(opened);
    };
    const drain = async (): Promise<void> => {
      if (performance.now() < turnEndsAt) return;
      show(log.progress() ?? 0);
      await nextTurn(undefined, { signal: closing.signal });
      turnEndsAt = performance.now() + TURN_MS;
    };
    const work: Promise<void> = transcribe(runInputsOf(log), { append, overwrite }, { drain, values: false })
      .then(() => show(null))
      .catch((error: unknown) => {
        if (opened) return show(null, `The rest could not be read: ${causeOf(error)}`);
        closeSync(fd);
        reject(error instanceof InputError ? error : new InputError(`${name}: ${causeOf(error)}`));
      })
      .finally(() => log.close());
  });
}

function noteOn({ nominalTimes, skipped, recording, unknownColumns = [] }: Log): string | null {
  if (nominalTimes) return 'The file has no clock, so times are nominal';
  const damaged = skipped.damagedLines + (recording?.damaged ?? 0);
  if (damaged > 0) return `Skipped as damaged: ${damaged}`;
  return unknownColumns.length > 0 ? `${unknownColumns.length} columns not understood: see its report` : null;
}

function openOrExplain(path: string, name: string): number {
  try {
    return openSync(path, 'r');
  } catch (error) {
    throw new InputError(`${name}: ${causeOf(error)}`);
  }
}
