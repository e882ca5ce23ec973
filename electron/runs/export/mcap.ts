import type { Log } from '../logs/log';
import { runInputsOf } from '../logs/play';
import { transcribe } from '../recording/transcribe';
import type { Write } from './output';

const BATCH_MS = 2500;

/** The recording that a live run would have left. For a recording, this mends a cut and decodes it afresh. */
export async function writeMcap(log: Log, write: Write): Promise<void> {
  const pending: Uint8Array[] = [];
  const drain = async (): Promise<void> => {
    if (pending.length > 0) await write(Buffer.concat(pending.splice(0)));
  };
  await transcribe(
    runInputsOf(log),
    { append: (bytes) => void pending.push(bytes) },
    { drain, flushPeriodMs: BATCH_MS },
  );
  await drain();
}
