import type { Command } from 'commander';
import { UsageError } from '#shared/errors';
import { LOOPBACK } from './serve';
import { addWindowOptions, type SourceOptions } from './source-options';

export function registerDesktop(program: Command): void {
  addWindowOptions(program)
    .usage('[options] | <command> [options]')
    .helpCommand(true)
    .allowExcessArguments()
    .action(async (options: SourceOptions) => {
      const [stray] = program.args;
      if (stray !== undefined) {
        const commands = program.commands.map((command) => command.name()).join(', ');
        throw new UsageError(`unknown command "${stray}"; choose from ${commands}`);
      }
      // The desktop shell checks the options for itself, so the window does not wait for all that to load here too.
      const { openWindow } = await import('./open-window');
      const obstacle = await openWindow(process.argv.slice(2));
      if (obstacle === undefined) return;

      const [{ launchOf }, { serve }] = await Promise.all([import('./launch'), import('../server/serve')]);
      const preface = `crosscheck: ${obstacle}, so the display is served instead. Open this in a browser:`;
      await serve(launchOf(options), { host: LOOPBACK, port: 0 }, preface);
    });
  // Subcommands copy the program's settings as they are added, and for them a stray argument is an error.
  program.hook('preSubcommand', (_, command) => void command.allowExcessArguments(false));
}
