import { launchOf } from '../cli/launch';
import { createProgram, runProgram } from '../cli/program';
import { addWindowOptions, type SourceOptions } from '../cli/source-options';
import { logEntry, openFieldLog } from '../field-log/field-log';
import { runDesktop } from './desktop';
import { exitApp } from './exit';

let running = false;

// Chromium's own switches and the app's path arrive among our options.
const program = addWindowOptions(createProgram())
  .enablePositionalOptions(false)
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async (options: SourceOptions) => {
    const launch = launchOf(options);
    openFieldLog(launch.dataDir);
    await runDesktop(launch).catch((error: unknown) => {
      // Opened from an icon, it has no terminal to say why it did not start.
      logEntry('main', 'Not started:', error);
      throw error;
    });
    running = true;
  });

void runProgram(program, process.argv.slice(1)).then(() => {
  if (!running) void exitApp(Number(process.exitCode ?? 0));
});
