import { InvalidArgumentError, Option, type Command } from 'commander';
import { UsageError } from '#shared/errors';
import type { Write } from '../runs/export/output';
import type { Log } from '../runs/logs/log';
import { addFileOptions, addMapOptions, type FileOptions, type MapOptions } from './file-options';

interface ConvertOptions extends FileOptions, MapOptions {
  readonly to: keyof typeof WRITERS;
  readonly output?: string;
  readonly rate?: number;
  readonly signals?: readonly string[];
}

const RATE_HZ = { min: 0.001, default: 10, max: 1000 };

const WRITERS = {
  candump: async (log, write) => (await import('../runs/export/candump')).writeCandump(log, write),
  csv: async (log, write, { rate = RATE_HZ.default, signals = [] }) =>
    (await import('../runs/export/csv')).writeTable(log, { rateHz: rate, signals }, write),
  garmin: async (log, write) => (await import('../runs/export/garmin')).writeGarmin(log, write),
  mcap: async (log, write) => (await import('../runs/export/mcap')).writeMcap(log, write),
} satisfies Record<
  string,
  (log: Log, write: Write, options: Pick<ConvertOptions, 'rate' | 'signals'>) => Promise<void>
>;

function parseRate(text: string): number {
  const rate = Number(text.replace(',', '.'));
  if (rate >= RATE_HZ.min && rate <= RATE_HZ.max) return rate;
  throw new InvalidArgumentError(`Give a number from ${RATE_HZ.min} to ${RATE_HZ.max}.`);
}

export function registerConvert(program: Command): void {
  addMapOptions(addFileOptions(program.command('convert')))
    .description('write a file in another format')
    .addOption(
      new Option('--to <format>', 'the format to write').choices(Object.keys(WRITERS)).makeOptionMandatory(),
    )
    .option('-o, --output <file>', 'where to write it; standard output by default')
    .option('--rate <Hz>', `rows a second, for csv (default: ${RATE_HZ.default})`, parseRate)
    .option('--signals <list>', 'the columns, for csv, as in engine1,flight.ias; all by default', (list) =>
      list.split(/[\s,]+/).filter(Boolean),
    )
    .action(async (file: string, options: ConvertOptions) => {
      const { to, output = '-', rate, signals } = options;
      if (to !== 'csv' && (rate ?? signals))
        throw new UsageError('--rate and --signals are only for --to csv');
      if (to === 'mcap' && output === '-' && process.stdout.isTTY)
        throw new UsageError('MCAP is not text; name a file with -o, or redirect the output');
      const { runFileJob } = await import('./file-job');
      await runFileJob(file, output, options, async (log, write) => {
        const { navigated } = await import('./navigated');
        await WRITERS[to](to === 'candump' ? log : await navigated(log, options), write, options);
        return [];
      });
    });
}
