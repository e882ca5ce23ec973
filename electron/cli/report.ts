import type { Command } from 'commander';
import { addFileOptions, type FileOptions } from './file-options';

export function registerReport(program: Command): void {
  addFileOptions(program.command('report'))
    .description('write a run up as one printable page: plots, starts, steps, fuel, limits and faults')
    .requiredOption('-o, --output <file>', 'the HTML file to write; - is standard output')
    .action(async (file: string, options: FileOptions & { output: string }) => {
      const [{ runFileJob }, { renderReport }] = await Promise.all([
        import('./file-job'),
        import('../report/report'),
      ]);
      await runFileJob(file, options.output, options, async (log, write) => {
        await write(await renderReport(log, options.config !== undefined));
        return [];
      });
    });
}
