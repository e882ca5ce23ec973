import { Option, type Command } from 'commander';
import { dbcOption } from './file-options';

export interface SourceOptions {
  readonly demo?: string | true;
  readonly config?: string;
  readonly replay?: string;
  readonly protocol?: readonly string[];
  readonly dbc?: readonly string[];
  readonly link?: readonly string[];
  readonly allowControl?: boolean;
  readonly dataDir?: string;
  readonly kiosk?: boolean;
  readonly mqtt?: string;
}

export function linkOption(): Option {
  const summary =
    'a protocol on a port, repeatable: rotax=socketcan:can0, rotax=slcan:COM3, pdu=slcan:COM4@921600 (baud), jetcat=serial:/dev/ttyUSB0, gdl90=udp:4000, gdl90=udp:4000@192.168.10.1 (one sender), nmea=tcp:HOST:2000, mavlink=udp:14550';
  return new Option('--link <P=KIND:ADDRESS>', summary).argParser((link, earlier: string[] | undefined) => [
    ...(earlier ?? []),
    link,
  ]);
}

export function addSourceOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--demo [scenario]', 'play a simulation; "simulate --list" names them').conflicts([
        'config',
        'replay',
        'link',
      ]),
    )
    .option('--config <file>', 'use this configuration instead of the saved one')
    .addOption(
      new Option('--replay <file>', 'replay a recording, a CAN log or a serial capture').conflicts('link'),
    )
    .option(
      '--protocol <P>',
      "with --replay, what the file's traffic is, if it is not recognised; repeatable",
      (protocol, earlier: string[] | undefined) => [...(earlier ?? []), protocol],
    )
    .addOption(linkOption())
    .option(
      '--mqtt <url>',
      'publish signals and alerts to mqtt://[USER[:PASSWORD]@]HOST[:PORT], or mqtts:// for TLS',
    )
    .addOption(dbcOption())
    .option('--allow-control', 'let links transmit; without it they only receive')
    .option('--data-dir <dir>', 'the folder for settings and recordings');
}

export function addWindowOptions(command: Command): Command {
  return addSourceOptions(command).option('--kiosk', 'full screen, for a panel PC');
}
