import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '#shared/errors';
import { defaultDataDir } from '../paths';

interface SupportOptions {
  readonly output?: string;
  readonly config?: string;
  readonly dataDir?: string;
}

async function saveBundle(options: SupportOptions): Promise<void> {
  const dataDir = resolve(options.dataDir ?? defaultDataDir());
  // A mistyped name would give a bundle with nothing in it, and seem to have worked.
  if (!statSync(dataDir, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${dataDir}: no such data folder`);
  if (options.config !== undefined && !statSync(options.config, { throwIfNoEntry: false }))
    throw new InputError(`${options.config}: no such file`);

  const [{ bundleName, makeBundle }, { Profiles }, { refuseOverwriting, withOutput }] = await Promise.all([
    import('../services/support/bundle'),
    import('../config/profiles'),
    import('../runs/export/output'),
  ]);
  const profiles = new Profiles(dataDir);
  const profile = profiles.chosen();
  const configPath = options.config ?? (profile === undefined ? undefined : profiles.file(profile).path);
  const { output = bundleName() } = options;
  if (configPath !== undefined) refuseOverwriting(configPath, output);
  await withOutput(output, async (write) => write(await makeBundle({ dataDir, configPath })));
  if (output !== '-') console.log(resolve(output));
}

export function registerSupport(program: Command): void {
  program
    .command('support')
    .description(
      'save the field log, the configuration and versions as one zip file, with no token or password',
    )
    .option('-o, --output <file>', 'where to write it; a dated name in this folder by default')
    .option('--config <file>', 'the configuration to put in; the profile in use by default')
    .option('--data-dir <dir>', 'the folder for settings and recordings')
    .action(saveBundle);
}
