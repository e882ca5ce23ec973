import { InvalidArgumentError, type Command } from 'commander';
import type { Address } from '../server/server';
import { addSourceOptions, type SourceOptions } from './source-options';

const DEFAULT_PORT = 8462;
export const LOOPBACK = '127.0.0.1';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is 0 to 65535.');
  return Number(text);
}

export function registerServe(program: Command): void {
  addSourceOptions(program.command('serve'))
    .description('show the display in a browser; prints the URL to open')
    .option('--port <number>', 'the port to listen on; 0 picks one', parsePort, DEFAULT_PORT)
    .option('--host <host>', 'the address to listen on', LOOPBACK)
    .action(async (options: SourceOptions & Address) => {
      const [{ launchOf }, { serve }] = await Promise.all([import('./launch'), import('../server/serve')]);
      await serve(launchOf(options), options);
    });
}
