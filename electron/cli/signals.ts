import type { Command } from 'commander';
import { dbcOption, type FileOptions } from './file-options';

export function registerSignals(program: Command): void {
  program
    .command('signals')
    .description('list every signal, with its unit, lifetime and label; # stands for a number')
    .option('--markdown', 'write the list as the reference page of the manual')
    .option('--config <file>', 'also list the signals that this configuration brings')
    .addOption(dbcOption())
    .action(async (options: FileOptions & { markdown?: boolean }) => {
      const { signalList, signalReference, catalogueFor } = await import('./signal-list');
      const catalogue = catalogueFor(options);
      process.stdout.on('error', () => process.exit(0));
      process.stdout.write(options.markdown ? signalReference(catalogue) : signalList(catalogue));
    });
}
