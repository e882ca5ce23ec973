import type { Command } from 'commander';
import type { ReportOptions } from './compare';
import { addFileOptions, addMapOptions } from './file-options';

export function registerReport(program: Command): void {
  addMapOptions(addFileOptions(program.command('report')))
    .description('write a run up as one printable page: plots, starts, steps, fuel, limits and faults')
    .argument('[others...]', 'one to three more files, to compare with the first')
    .option('--compare', 'compare the runs that one file holds')
    .option('--runs <numbers>', 'which runs to compare, counted through the files, as in 1,3')
    .option('--align <point>', 'where compared runs meet: start, file, mark:TEXT or step:NUMBER')
    .option('--json', "write a comparison's plots as data, in place of the page")
    .requiredOption('-o, --output <file>', 'the HTML file to write; - is standard output')
    .action(async (file: string, others: string[], options: ReportOptions) => {
      if (
        others.length > 0 ||
        (options.align ?? options.runs ?? options.compare ?? options.json) !== undefined
      )
        return (await import('./compare')).compareFiles(file, others, options);
      const [{ runFileJob }, { renderReport }] = await Promise.all([
        import('./file-job'),
        import('../runs/report/report'),
      ]);
      await runFileJob(file, options.output, options, async (log, write) => {
        const { navigated } = await import('./navigated');
        await write(await renderReport(await navigated(log, options), options.config !== undefined));
        return [];
      });
    });
}
