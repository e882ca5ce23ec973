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
      const [{ launchOf }, { chooseSource }, { checkReplay }, { openWindow }] = await Promise.all([
        import('./launch'),
        import('../core/choose-source'),
        import('../replay/check'),
        import('./open-window'),
      ]);
      // A mistake is reported here in one line, before Electron adds its own output.
      const launch = launchOf(options);
      chooseSource(launch);
      await checkReplay(launch);

      const obstacle = await openWindow(process.argv.slice(2));
      if (obstacle === undefined) return;
      console.error(`crosscheck: ${obstacle}, so the display is served instead. Open this in a browser:`);
      const { serve } = await import('../server/serve');
      await serve(launch, { host: LOOPBACK, port: 0 });
    });
  // Subcommands copy the program's settings as they are added, and for them a stray argument is an error.
  program.hook('preSubcommand', (_, command) => void command.allowExcessArguments(false));
}
