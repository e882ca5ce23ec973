import { z } from 'zod';
import { StateFile } from '../files/state-file';
import type { Tokens } from './access';
import { listen, type Address, type Listener } from './server';

const schema = z.object({ version: z.literal(1), port: z.int().min(1).max(65535) });

/** Port 0 picks a free one. Open pages will look for the one that it picked last, so that is tried first. */
export async function listenAsBefore(address: Address, tokens: Tokens, portFile: string): Promise<Listener> {
  if (address.port !== 0) return listen(address, tokens);
  const file = new StateFile(portFile, schema);
  const port = file.read()?.port ?? 0;
  const listener = await listen({ host: address.host, port }, tokens).catch(() => listen(address, tokens));
  await file.write({ version: 1, port: listener.port });
  return listener;
}
