import { Option, type Command } from 'commander';
import type { FrameCounts, ReadingFormat } from '../runs/export/readings';
import type { Skipped } from '../runs/logs/log';
import { addFileOptions, type FileOptions } from './file-options';

export function registerDecode(program: Command): void {
  addFileOptions(program.command('decode'))
    .description('print every device reading in a file, one to a line; counts go to standard error')
    .addOption(
      new Option('--format <format>', 'how to print them').choices(['jsonl', 'csv']).default('jsonl'),
    )
    .action(async (file: string, options: FileOptions & { format: ReadingFormat }) => {
      const [{ runFileJob }, { writeReadings }, { requireProtocol }] = await Promise.all([
        import('./file-job'),
        import('../runs/export/readings'),
        import('../runs/logs/open'),
      ]);
      await runFileJob(file, '-', options, async (log, write) => {
        const counts = await writeReadings(log, options.format, write);
        requireProtocol(log);
        return [countsInWords(counts, log.skipped)];
      });
    });
}

function countsInWords({ decoded, ignored, damaged, special }: FrameCounts, skipped: Skipped): string {
  const kinds = Object.entries({ remote: special.remote, error: special.error, 'CAN FD': special.fd })
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => `${count} ${kind}`);
  const detail = kinds.length > 0 ? ` (${kinds.join(', ')})` : '';
  return `Frames: ${decoded} decoded, ${ignored + skipped.longMessages} ignored${detail}, ${damaged + skipped.damagedLines} damaged`;
}
