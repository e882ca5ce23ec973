import { completeConfig, type Config } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import type { Input } from '#shared/pipeline/input';
import { hasTexts, withMoreTexts, type DbcTexts } from '#shared/protocols/dbc/options';
import { PROTOCOLS } from '#shared/protocols/registry/index';
import { BinaryLog, findBinaryFormat } from './binary-log';
import { ChannelBinder } from './channels';
import { ProtocolChoice, protocolNames } from './choice';
import { readFlightLog } from './flight-log';
import { isDate, nothingSkipped, type Log, type LogContent } from './log';
import { timedCapture } from './timed-capture';
import { openByteStream, unpack, type Lookahead, type ByteStream } from './byte-stream';
import { findTextFormat, openingLines, TextLog } from './text-log';
import { isText, otherFormat, whyUnreadable } from './unreadable';

export interface OpenOptions {
  /** As given to `--protocol`: `rotax`, or `can1=kanardia`. Other channels are recognised by their traffic. */
  readonly protocols?: readonly string[];
  /** For a file that holds no configuration of its own. */
  readonly config?: Config;
  /** As given to `--dbc`. They join those of the configuration, a recorded one included. */
  readonly dbc?: DbcTexts;
}

const MCAP_MAGIC = '\x89MCAP';
const LONGEST_MAGIC = 8;

interface OpenFile {
  readonly name: string;
  readonly bytes: Lookahead;
  readonly choice: ProtocolChoice;
  readonly config: Config;
  readonly dbc: DbcTexts | undefined;
}

/** Opens a recording, log or capture of any format, gzipped or not. `-` is standard input. */
export async function openLog(path: string, options: OpenOptions = {}): Promise<Log> {
  return readLog(await openByteStream(path), options);
}

export async function readLog(stream: ByteStream, options: OpenOptions = {}): Promise<Log> {
  const { protocols = [], dbc } = options;
  const config = withMoreTexts(options.config ?? completeConfig(), dbc);
  try {
    const choice = new ProtocolChoice(protocols);
    const content = await identify({ name: stream.name, bytes: await unpack(stream), choice, config, dbc });
    return {
      config,
      skipped: nothingSkipped(),
      ...content,
      path: stream.name,
      batches: closing(content.batches, stream),
      progress: () => stream.progress(),
      close: () => stream.close(),
    };
  } catch (error) {
    stream.close();
    throw error;
  }
}

/** Throws unless some channel met so far has a protocol. */
export function requireProtocol({ path, channels, config }: Log): void {
  if (channels.length === 0 || channels.some(({ protocols }) => protocols.length > 0)) return;
  const names = channels.map(({ name }) => name).join(', ');
  if (hasTexts(config.dbc.texts))
    throw new InputError(`${path}: no frame on channel ${names} is in the DBC files, or of a known protocol`);
  throw new InputError(
    `${path}: cannot tell which protocol is on channel ${names}. Which is it? Add --protocol with one of: ${protocolNames('can')}`,
  );
}

async function identify(file: OpenFile): Promise<LogContent> {
  const { name, bytes, choice, config } = file;
  while (!bytes.complete && bytes.head.length < LONGEST_MAGIC) await bytes.extend();
  if (bytes.startsWith(MCAP_MAGIC)) {
    const { recordedLog } = await import('./recorded');
    return recordedLog(bytes.chunks(), name, choice, file.dbc);
  }
  const binary = findBinaryFormat(bytes);
  if (binary) return canLog(file, new BinaryLog(name, binary));
  const other = otherFormat(bytes);
  if (other) throw new InputError(`${name}: ${other}`);

  for (;;) {
    const opening = openingLines(bytes);
    const text = isText(opening);
    const flight = text ? await readFlightLog(file, opening) : undefined;
    if (flight) return flight;
    const recognised = PROTOCOLS.find(
      (protocol) =>
        protocol.medium === 'serial' && (!text || protocol.captures) && protocol.recognises([bytes.head]),
    );
    const format = recognised ? undefined : findTextFormat(opening);
    if (format) return canLog(file, new TextLog(name, format, opening));

    const named = choice.entries.map(({ protocol }) => protocol);
    const serial = named.find(({ medium }) => medium === 'serial') ?? recognised;
    if (serial && named.length > 0 && !named.includes(serial))
      throw new InputError(
        `${name} is a serial capture of ${serial.id}, but --protocol names a CAN protocol`,
      );
    if (serial && bytes.head.length > 0) return timedCapture(bytes, serial, config);
    if (bytes.complete) throw new InputError(name + whyUnreadable(opening, bytes));
    await bytes.extend();
  }
}

async function canLog(file: OpenFile, reader: TextLog | BinaryLog): Promise<LogContent> {
  const { format } = reader;
  const { name, bytes, choice, config } = file;
  const serial = choice.entries.find(({ protocol }) => protocol.medium === 'serial')?.protocol;
  if (serial)
    throw new InputError(`${name} is a ${format.title} of CAN frames, but ${serial.id} is a serial protocol`);

  const binder = new ChannelBinder(choice, config);
  const rest = binder.inputs(reader.frames(bytes));
  const first = await rest.next();
  if (first.done) {
    const [example] = reader.skipped.examples;
    const long = reader.skipped.longMessages > 0 ? ', only messages longer than one frame' : '';
    throw new InputError(
      example ? `${name}, ${example}` : `${name} is a ${format.title} with no frames${long}`,
    );
  }

  const clock = first.value.find((input) => input.kind === 'clock');
  return {
    format: format.id,
    title: format.title,
    startEpochMs: clock && isDate(clock.epochMs) ? clock.epochMs - clock.t : null,
    nominalTimes: !clock,
    channels: binder.channels,
    skipped: reader.skipped,
    batches: (async function* () {
      yield first.value;
      yield* rest;
    })(),
  };
}

async function* closing(
  batches: LogContent['batches'],
  stream: ByteStream,
): AsyncGenerator<readonly Input[]> {
  try {
    yield* batches;
  } finally {
    stream.close();
  }
}
