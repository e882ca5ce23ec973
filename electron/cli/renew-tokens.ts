import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '#shared/errors';
import { defaultDataDir } from '../paths';

export function registerRenewTokens(program: Command): void {
  program
    .command('renew-tokens')
    .description('give serve and the second screen new addresses, and cut off every page that has an old one')
    .option('--data-dir <dir>', 'the folder for settings and recordings')
    .action(async (options: { dataDir?: string }) => {
      const dataDir = resolve(options.dataDir ?? defaultDataDir());
      // A mistyped folder would leave the real tokens in force, and seem to have worked.
      if (!statSync(dataDir, { throwIfNoEntry: false })?.isDirectory())
        throw new InputError(`${dataDir}: no such data folder`);
      const { secondScreenToken, serveTokens } = await import('../server/token-file');
      await serveTokens(dataDir).renew();
      await secondScreenToken(dataDir).renew();
      console.log(
        `The tokens in ${dataDir} are new. serve prints its new addresses, and DIM shows the second screen's.`,
      );
    });
}
