import type { Service } from '../core/service';
import { LibraryThread } from '../replay/library-thread';
import { serveRecordings } from '../replay/recordings';
import { ReplayScreen } from '../replay/replay-screen';
import { serveTrends } from '../replay/trends';
import { recordRun } from './record-run';

/** Records the run, and offers all that reads recordings back: replay, trends, the list and export. */
export const recordingService: Service = (context) => {
  const run = context.mode === 'replay' ? undefined : recordRun(context);
  const library = new LibraryThread();
  const replay = new ReplayScreen(context, library);
  serveTrends(context, library, run, () => replay.isShowing);
  serveRecordings(context, library);
  return {
    close: async () => {
      library.close();
      await Promise.all([run?.close(), replay.close()]);
    },
  };
};
