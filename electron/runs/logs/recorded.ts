import type { Input, LinkChange } from '#shared/pipeline/input';
import { hasTexts, withMoreTexts, type DbcTexts } from '#shared/protocols/dbc/options';
import { openingInputs, readRecording } from '../recording/reader';
import type { Stretch } from '../recording/transcribe';
import type { ProtocolChoice } from './choice';
import { addressOf, UNKNOWN_PROTOCOL, type Channel, type LogContent } from './log';

/** One of our own recordings. Its links say what they speak, so `--protocol` only fills in those that do not. */
export async function recordedLog(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  choice: ProtocolChoice,
  dbc?: DbcTexts,
): Promise<LogContent> {
  const recording = await readRecording(chunks, name);
  const start = { ...recording.start, config: withMoreTexts(recording.start.config, dbc) };
  const channels: Channel[] = [];
  const links = new Set<string>();

  function bind(change: LinkChange): LinkChange {
    const channel = addressOf(change.link);
    const named = choice.for(channel)[0]?.id ?? (hasTexts(dbc) ? 'dbc' : undefined);
    const protocol = (change.protocol === UNKNOWN_PROTOCOL && named) || change.protocol;
    if (!links.has(change.link))
      channels.push({ name: channel, protocols: protocol === UNKNOWN_PROTOCOL ? [] : [protocol] });
    links.add(change.link);
    return { ...change, protocol };
  }
  const bound = (inputs: readonly Input[]): Input[] =>
    inputs.map((input) => {
      if (input.kind === 'config') return { ...input, config: withMoreTexts(input.config, dbc) };
      return input.kind === 'link' ? bind(input) : input;
    });

  const opening = bound(openingInputs(recording.start));
  async function* stretches(): AsyncGenerator<Required<Stretch>> {
    for await (const stretch of recording.stretches) yield { ...stretch, inputs: bound(stretch.inputs) };
  }
  async function* batches(): AsyncGenerator<readonly Input[]> {
    yield opening;
    for await (const { inputs } of stretches()) yield inputs;
  }

  return {
    format: 'recording',
    title: 'Crosscheck recording',
    startEpochMs: recording.header.startEpochMs,
    nominalTimes: recording.header.nominalTimes ?? false,
    config: start.config,
    channels,
    batches: batches(),
    recording: {
      ...recording,
      start,
      stretches: stretches(),
      get damaged() {
        return recording.damaged;
      },
    },
  };
}
