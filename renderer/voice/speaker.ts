import type { Call } from './calls';
import { clipOf, playClips } from './clips';
import { CAUTION_CHIME, playNotes, WARNING_TONE } from './tones';

const TONES = { warning: WARNING_TONE, caution: CAUTION_CHIME, advisory: [] };
const PAUSE_MS = 640;
/** An alert waits no longer than this for its clips. */
const PATIENCE_MS = 700;
/** A running audio context keeps a thread busy even in silence. */
const REST_AFTER_MS = 3000;

let audio: AudioContext | undefined;
let rest: number | undefined;

function wait(ms: number, cut: AbortSignal): Promise<undefined> {
  return new Promise((resolve) => {
    const end = (): void => resolve(undefined);
    if (cut.aborted) end();
    cut.addEventListener('abort', end);
    setTimeout(end, ms);
  });
}

/** A browser stays silent until the page has been touched once. The desktop window does not wait for that. */
const maySound = (): boolean =>
  Boolean(window.crosscheck) || !('userActivation' in navigator) || navigator.userActivation.hasBeenActive;

/** Speaks a call, or failing that sounds its tone. Timers end it, since a context with no device never would. */
export async function sound(
  { level, phrases }: Call,
  volumePercent: number,
  cut: AbortSignal,
): Promise<void> {
  if (!maySound()) return wait(PAUSE_MS, cut);
  const context = (audio ??= new AudioContext());
  clearTimeout(rest);
  void context.resume();

  const loading = Promise.all(phrases.map((phrase) => clipOf(phrase, context))).catch(() => undefined);
  const clips = await Promise.race([loading, wait(PATIENCE_MS, cut)]);
  if (!cut.aborted) {
    const output = new GainNode(context, { gain: volumePercent / 100 });
    output.connect(context.destination);
    const seconds = clips?.length ? playClips(clips, output) : playNotes(TONES[level], output);
    await wait(seconds * 1000 + PAUSE_MS, cut);
    output.disconnect();
  }
  rest = setTimeout(() => void context.suspend(), REST_AFTER_MS);
}
