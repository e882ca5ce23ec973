import { Option, type Command } from 'commander';

export interface FileOptions {
  readonly protocol?: readonly string[];
  readonly config?: string;
  readonly dbc?: readonly string[];
}

export function dbcOption(): Option {
  return new Option('--dbc <file>', 'a DBC file, whose signals are dbc.MESSAGE.SIGNAL; repeatable').argParser(
    (file, earlier: string[] | undefined) => [...(earlier ?? []), file],
  );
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
    .addOption(dbcOption())
    .option('--config <file>', 'the aircraft or bench, for a file that holds no configuration of its own');
}

export interface MapOptions {
  readonly dataDir?: string;
  readonly route?: string;
}

/** What the commands that run the monitors take. */
export function addMapOptions(command: Command): Command {
  return command
    .option('--data-dir <dir>', 'the folder whose map data a log is flown over')
    .option('--route <file>', 'a GPX, Garmin or SeeYou route that a log is flown along');
}
