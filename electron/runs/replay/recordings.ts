import { copyFile, mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { Refusal } from '#shared/errors';
import {
  askDestinations,
  askRecordings,
  askSummary,
  exportRecording,
  type ExportFormat,
} from '#shared/ipc/recordings';
import type { ServiceContext } from '../../core/service';
import { causeOf } from '../../files/read-text';
import { syncFolder } from '../../files/sync-folder';
import { recordingPath, recordingsFolder, storedRecordings } from '../recording/folder';
import { runTool } from '../report/tool';
import { destinations } from './destinations';
import type { ArchiveThread } from './archive-thread';

const ENDINGS: Record<ExportFormat, string> = {
  csv: '.csv',
  garmin: '-garmin.csv',
  candump: '.log',
  mcap: '.mcap',
};

/** Lists the recordings, and exports them. */
export function serveRecordings(context: ServiceContext, archive: ArchiveThread): void {
  const { dataDir } = context;
  const folder = recordingsFolder(dataDir);
  let exporting = false;

  context.handle(askRecordings, async () => ({ folder, recordings: await storedRecordings(folder) }));
  context.handle(askSummary, ({ name }) =>
    archive.call('summary', { path: recordingPath(dataDir, name), name }),
  );
  context.handle(askDestinations, () => destinations(dataDir));

  context.handle(exportRecording, async ({ name, format, folder: target }) => {
    const path = recordingPath(dataDir, name);
    if (exporting) throw new Refusal('Another export is under way.');
    exporting = true;
    try {
      if (!(await destinations(dataDir)).some((known) => known.folder === target)) {
        throw new Refusal(`${target} is not there now.`);
      }
      // A file that was cut short has no index, and converting it gives it one.
      const asItIs = format === 'mcap' && (await archive.call('summary', { path, name })).finished;
      return await writeNewFile(target, parse(name).name, ENDINGS[format], (output) =>
        asItIs ? copyFile(path, output) : runTool(['convert', path, '--to', format, '-o', output]),
      );
    } finally {
      exporting = false;
    }
  });
}

/** The file replaces none, and has its name only once it is whole and synced, so the stick can then be pulled. */
export async function writeNewFile(
  folder: string,
  stem: string,
  ending: string,
  write: (path: string) => Promise<unknown>,
): Promise<string> {
  const partial = join(folder, `${stem}${ending}.part`);
  try {
    await mkdir(folder, { recursive: true }).catch(() => undefined);
    await write(partial);
    const taken = new Set(await readdir(folder));
    let name = stem + ending;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}${ending}`;
    const path = join(folder, name);
    const file = await open(partial, 'r+');
    await file.sync().finally(() => file.close());
    await rename(partial, path);
    await syncFolder(folder).catch(() => undefined);
    return path;
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw error instanceof Refusal ? error : new Refusal(`${folder}: ${causeOf(error)}`);
  }
}
