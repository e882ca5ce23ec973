import { clipName } from './phrases';

const URLS = import.meta.glob<string>('./clips/*.wav', { eager: true, query: '?url', import: 'default' });

const loaded = new Map<string, Promise<AudioBuffer>>();

async function load(phrase: string, context: BaseAudioContext): Promise<AudioBuffer> {
  const url = URLS[`./clips/${clipName(phrase)}`];
  if (url === undefined) throw new Error(`There is no clip for "${phrase}".`);
  return context.decodeAudioData(await (await fetch(url)).arrayBuffer());
}

/** Each clip is read when it is first needed. One that fails is tried again the next time. */
export function clipOf(phrase: string, context: BaseAudioContext): Promise<AudioBuffer> {
  const clip = loaded.get(phrase) ?? load(phrase, context);
  loaded.set(phrase, clip);
  clip.catch(() => loaded.delete(phrase));
  return clip;
}

/** Starts the clips one after another, and gives their length in seconds. */
export function playClips(clips: readonly AudioBuffer[], output: AudioNode): number {
  const { context } = output;
  let seconds = 0;
  for (const buffer of clips) {
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(output);
    source.start(context.currentTime + seconds);
    seconds += buffer.duration;
  }
  return seconds;
}
