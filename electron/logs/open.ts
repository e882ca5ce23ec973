import { completeConfig, type Config } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import type { Input } from '#shared/monitor/input';
import { PROTOCOLS } from '#shared/protocols/registry';
import { ChannelBinder } from './channels';
import { ProtocolChoice, protocolNames } from './choice';
import type { TextFormat } from './formats/format';
import { isDate, nothingSkipped, type Log, type LogContent } from './log';
import { serialCapture } from './serial-capture';
import { openSource, unpack, type Lookahead, type Source } from './source';
import { findTextFormat, openingLines, TextLog } from './text-log';
import { isText, otherFormat, whyUnreadable } from './unreadable';

export interface OpenOptions {
  /** As given to `--protocol`: `rotax`, or `can1=kanardia`. Other channels are recognised by their traffic. */
  readonly protocols?: readonly string[];
  /** For a file that holds no configuration of its own. */
  readonly config?: Config;
}

const MCAP_MAGIC = '\x89MCAP';

interface OpenFile {
  readonly name: string;
  readonly bytes: Lookahead;
  readonly choice: ProtocolChoice;
  readonly config: Config;
}

/** Opens a recording, log or capture of any format, gzipped or not. `-` is standard input. */
export async function openLog(path: string, options: OpenOptions = {}): Promise<Log> {
  return readLog(await openSource(path), options);
}

export async function readLog(source: Source, options: OpenOptions = {}): Promise<Log> {
  const { protocols = [], config = completeConfig() } = options;
  try {
    const choice = new ProtocolChoice(protocols);
    const content = await identify({ name: source.name, bytes: await unpack(source), choice, config });
    return {
      config,
      skipped: nothingSkipped(),
      ...content,
      path: source.name,
      batches: closing(content.batches, source),
      progress: () => source.progress(),
      close: () => source.close(),
    };
  } catch (error) {
    source.close();
    throw error;
  }
}

/** Throws unless some channel met so far has a protocol. */
export function requireProtocol({ path, channels }: Log): void {
  if (channels.length === 0 || channels.some(({ protocols }) => protocols.length > 0)) return;
  const names = channels.map(({ name }) => name).join(', ');
  throw new InputError(
    `${path}: cannot tell which protocol is on channel ${names}. Which is it? Add --protocol with one of: ${protocolNames('can')}`,
  );
}

async function identify(file: OpenFile): Promise<LogContent> {
  const { name, bytes, choice, config } = file;
  while (!bytes.complete && bytes.head.length < MCAP_MAGIC.length) await bytes.extend();
  if (bytes.startsWith(MCAP_MAGIC)) {
    const { recordedLog } = await import('./recorded');
    return recordedLog(bytes.chunks(), name, choice);
  }
  const other = otherFormat(bytes);
  if (other) throw new InputError(`${name}: ${other}`);

  for (;;) {
    const opening = openingLines(bytes);
    const text = isText(opening);
    const recognised = text
      ? undefined
      : PROTOCOLS.find((protocol) => protocol.medium === 'serial' && protocol.recognises([bytes.head]));
    const format = recognised ? undefined : findTextFormat(opening);
    if (format) return canLog(file, format, opening);

    const named = choice.entries.map(({ protocol }) => protocol);
    const serial = named.find(({ medium }) => medium === 'serial') ?? recognised;
    if (serial && named.length > 0 && !named.includes(serial))
      throw new InputError(
        `${name} is a serial capture of ${serial.id}, but --protocol names a CAN protocol`,
      );
    if (serial && bytes.head.length > 0) return serialCapture(bytes.chunks(), serial, config);
    if (bytes.complete) throw new InputError(name + whyUnreadable(opening, bytes));
    await bytes.extend();
  }
}

async function canLog(file: OpenFile, format: TextFormat, opening: readonly string[]): Promise<LogContent> {
  const { name, bytes, choice, config } = file;
  const serial = choice.entries.find(({ protocol }) => protocol.medium === 'serial')?.protocol;
  if (serial)
    throw new InputError(`${name} is a ${format.title} of CAN frames, but ${serial.id} is a serial protocol`);

  const text = new TextLog(name, format, opening);
  const binder = new ChannelBinder(choice, config);
  const rest = binder.inputs(text.frames(bytes));
  const first = await rest.next();
  if (first.done) {
    const [example] = text.skipped.examples;
    const long = text.skipped.longMessages > 0 ? ', only messages longer than one frame' : '';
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
    skipped: text.skipped,
    batches: (async function* () {
      yield first.value;
      yield* rest;
    })(),
  };
}

async function* closing(batches: LogContent['batches'], source: Source): AsyncGenerator<readonly Input[]> {
  try {
    yield* batches;
  } finally {
    source.close();
  }
}
