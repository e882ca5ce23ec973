import type { Service } from '../core/service';
import { LogbookService } from './logbook/service';
import { ArchiveThread } from './replay/archive-thread';
import { serveRecordings } from './replay/recordings';
import { ReplayScreen } from './replay/replay-screen';
import { serveTrends } from './replay/trends';
import { recordRun } from './recording/record-run';

/** Records the run, and offers all that reads recordings back: replay, trends, the list, export and the logbook. */
export const recordingService: Service = (context) => {
  const logbook: LogbookService = new LogbookService(context, () => run?.recorder.name);
  const run = context.mode === 'replay' ? undefined : recordRun(context, (name) => logbook.takeIn(name));
  const archive = new ArchiveThread();
  const replay = new ReplayScreen(context, archive);
  serveTrends(context, archive, run, () => replay.isShowing);
  serveRecordings(context, archive);
  return {
    close: async () => {
      archive.close();
      logbook.close();
      await Promise.all([run?.close(), replay.close()]);
    },
  };
};
