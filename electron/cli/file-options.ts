import type { Command } from 'commander';

export interface FileOptions {
  readonly protocol?: readonly string[];
  readonly config?: string;
}

/** What every command that reads a file takes. */
export function addFileOptions(command: Command): Command {
  return command
    .argument('<file>', 'a recording, a CAN log or a serial capture, gzipped or not; - is standard input')
    .option(
      '--protocol <P>',
      'what the traffic is, such as rotax, or can1=kanardia for one channel; repeatable; recognised by default',
      (protocol, earlier: string[] | undefined) => [...(earlier ?? []), protocol],
    )
    .option('--config <file>', 'the aircraft or bench, for a file that holds no configuration of its own');
}
