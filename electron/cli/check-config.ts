import type { Command } from 'commander';

export function registerCheckConfig(program: Command): void {
  program
    .command('check-config')
    .description('check a configuration file, and list each fault with its line')
    .argument('<file>', 'the configuration')
    .action(async (file: string) => {
      const [{ readConfig }, { DocumentError }] = await Promise.all([
        import('../config/read-config'),
        import('#shared/documents/jsonc'),
      ]);
      try {
        const { links, allowControl, dbc } = readConfig(file);
        (await import('../config/dbc-files')).reportDbcProblems(dbc.texts);
        const count = `${links.length} ${links.length === 1 ? 'link' : 'links'}`;
        console.log(`${file}: valid; ${count}, control ${allowControl ? 'on' : 'off'}`);
      } catch (error) {
        if (!(error instanceof DocumentError)) throw error;
        for (const fault of error.faults) console.error(`crosscheck: ${fault}`);
        process.exitCode = 1;
      }
    });
}
