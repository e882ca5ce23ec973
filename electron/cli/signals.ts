import type { Command } from 'commander';

export function registerSignals(program: Command): void {
  program
    .command('signals')
    .description('list every signal, with its unit, lifetime and label; # stands for a number')
    .option('--markdown', 'write the list as the reference page of the manual')
    .action(async ({ markdown }: { markdown?: boolean }) => {
      const { signalList, signalReference } = await import('./signal-list');
      process.stdout.on('error', () => process.exit(0));
      process.stdout.write(markdown ? signalReference() : signalList());
    });
}
