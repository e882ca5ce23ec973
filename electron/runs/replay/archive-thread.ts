import { Remote } from '../../core/worker/remote';
import { startWorker } from '../../core/worker/start-worker';
import type { Archive, ReplayNews } from './archive';

/** Main's end of the archive. The thread starts when it is first needed, so a flight does not pay for it. */
export class ArchiveThread extends Remote<Archive, ReplayNews> {
  constructor() {
    super(() => startWorker('archive'), 'The recording could not be read');
  }
}
