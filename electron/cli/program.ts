import { Command, CommanderError } from 'commander';
import { InputError, UsageError } from '#shared/errors';
import { description, version } from '../../package.json';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

export function createProgram(): Command {
  return new Command('crosscheck')
    .description(`${description}. Not certified.`)
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(
          `crosscheck: ${text
            .replace(/^error: /, '')
            .trim()
            .replace(/\n/g, ' ')}\n`,
        ),
    });
}

/** Turns what the user got wrong into one line and an exit status. Anything else is a fault of ours, and keeps its stack. */
export async function runProgram(program: Command, args: readonly string[]): Promise<void> {
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    } else {
      console.error('crosscheck:', error instanceof InputError ? error.message : error);
      process.exitCode = error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
    }
  }
}
