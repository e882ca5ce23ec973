import { parentPort } from 'node:worker_threads';
import { messageOf } from '#shared/errors';
import { Library } from '../replay/library';
import type { LibraryCall, LibraryMessage } from '../replay/library-thread';

const post = (message: LibraryMessage): void => parentPort?.postMessage(message);
const library = new Library((news) => post({ news }));

async function answer({ id, method, args }: LibraryCall): Promise<void> {
  try {
    post({ id, value: await (library[method] as (...args: unknown[]) => unknown).call(library, ...args) });
  } catch (error) {
    post({ id, reason: messageOf(error) });
  }
}

parentPort?.on('message', (call: LibraryCall) => void answer(call));
