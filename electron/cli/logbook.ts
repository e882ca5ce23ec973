import { Option, type Command } from 'commander';
import type { LogbookJobs, LogbookOptions } from './logbook-jobs';

export function registerLogbook(program: Command): void {
  const withFolder = (command: Command): Command =>
    command
      .option('--data-dir <dir>', 'the folder for settings, recordings and the logbook')
      .option('--config <file>', 'the aircraft and the units, in place of the saved configuration');
  const withView = (command: Command): Command =>
    withFolder(command)
      .option('--json', 'print it for a program to read')
      .option('--demos', 'the demos, which are kept apart');

  const logbook = withView(program.command('logbook'))
    .description('list each engine run, add logs, and see what is changing in an engine')
    .addOption(new Option('--csv', 'print it for a spreadsheet').conflicts('json'));
  const jobs = async (options: LogbookOptions): Promise<LogbookJobs> =>
    new (await import('./logbook-jobs')).LogbookJobs({ ...logbook.opts<LogbookOptions>(), ...options });

  logbook.action(async (options: LogbookOptions) => (await jobs(options)).list());
  withFolder(logbook.command('add'))
    .description('add the runs in recordings and logs, each of them once')
    .argument('<file...>', 'a recording, a G3X or SkyView log, any other log, or a folder of them')
    .option(
      '--protocol <P>',
      'what the traffic is, if it is not recognised; repeatable',
      (protocol, earlier: string[] | undefined) => [...(earlier ?? []), protocol],
    )
    .action(async (files: string[], options: LogbookOptions) => (await jobs(options)).add(files));
  withView(logbook.command('health'))
    .description('report lasting changes and recurring faults')
    .action(async (options: LogbookOptions) => (await jobs(options)).health());
  withView(logbook.command('reminders'))
    .description('list the maintenance reminders, and when each was done')
    .action(async (options: LogbookOptions) => (await jobs(options)).reminders());
  // The display runs this for each new recording.
  withFolder(logbook.command('take-in', { hidden: true }))
    .argument('<name>')
    .action(async (name: string, options: LogbookOptions) => (await jobs(options)).takeIn(name));
}
