import { basename } from 'node:path';
import { messageOf, Refusal } from '#shared/errors';
import {
  addDriveFile,
  addUploadedMap,
  askDriveFiles,
  cancelMapJob,
  downloadMap,
  type MapJobs,
  mapJobsTopic,
  uploadMapPiece,
} from '#shared/ipc/map-data-setup';
import type { ServiceContext } from '../../core/service';
import { Remote } from '../../core/worker/remote';
import { startWorker } from '../../core/worker/start-worker';
import { Uploads } from '../../runs/replay/uploads';
import { driveFiles } from './drive-files';
import type { ImportHost, ImportNews } from './import-host';

const OUTCOMES_KEPT = 6;

/** The imports and downloads that pages ask for, one at a time. */
export class Jobs {
  private readonly thread = new Remote<ImportHost, ImportNews>(
    () => startWorker('import'),
    'The import failed',
  );
  private readonly uploads = new Uploads();
  private state = mapJobsTopic.initial;

  constructor(private readonly context: ServiceContext) {
    const { dataDir } = context;
    const { thread, uploads } = this;
    thread.listener = {
      news: (news) => ('job' in news ? this.show(news) : this.note(news.outcome, false)),
      // The call that was under way is refused, and says why.
      failed: () => undefined,
    };
    const add = (path: string, name: string): Promise<string> =>
      this.run(`Adding ${name}`, () => thread.call('add', dataDir, path, name));

    context.handle(askDriveFiles, () => driveFiles(dataDir));
    context.handle(addDriveFile, async ({ path }) => {
      if (!(await driveFiles(dataDir)).files.includes(path))
        throw new Refusal(`${path} is not among the files to add.`);
      return add(path, basename(path));
    });
    context.handle(uploadMapPiece, ({ offset, base64 }, client) =>
      uploads.add(client.id, offset, Buffer.from(base64, 'base64')),
    );
    context.handle(addUploadedMap, async ({ name }, client) =>
      add(await uploads.pathFor(client.id), name).finally(() => uploads.discard(client.id)),
    );
    context.handle(downloadMap, ({ area }) =>
      this.run('Downloading', () => thread.call('download', dataDir, area)),
    );
    context.handle(cancelMapJob, () => thread.interrupt('Cancelled. What had been added is kept.'));
  }

  close(): Promise<void> {
    this.thread.close();
    return this.uploads.close();
  }

  /** Gives the last thing that the job had to say. */
  private async run(text: string, job: () => Promise<void>): Promise<string> {
    if (this.state.job) throw new Refusal(`Wait for this to end: ${this.state.job.text}`);
    this.show({ job: { text } });
    try {
      await job();
      return this.state.outcomes[0]?.text ?? '';
    } catch (error) {
      this.note(messageOf(error), true);
      throw error;
    } finally {
      // Ending the thread gives back all the memory that the import took.
      this.thread.interrupt('The job has ended.');
      this.show({ job: null });
    }
  }

  private note(text: string, failed: boolean): void {
    this.show({ outcomes: [{ text, failed }, ...this.state.outcomes].slice(0, OUTCOMES_KEPT) });
  }

  private show(change: Partial<MapJobs>): void {
    this.state = { ...this.state, ...change };
    this.context.publish(mapJobsTopic, this.state);
  }
}
