interface Note {
  readonly hertz: number;
  readonly startsAt: number;
  readonly seconds: number;
}

export const WARNING_TONE: readonly Note[] = [0, 0.2, 0.4].map((startsAt) => ({
  hertz: 1400,
  startsAt,
  seconds: 0.16,
}));
export const CAUTION_CHIME: readonly Note[] = [{ hertz: 880, startsAt: 0, seconds: 0.9 }];

/** A running audio context keeps a thread busy even in silence. */
const REST_AFTER_MS = 3000;

let audio: AudioContext | undefined;
let rest: number | undefined;

/** A browser stays silent until the page has been touched once. The desktop window does not wait for that. */
export function play(notes: readonly Note[]): void {
  if (!window.crosscheck && 'userActivation' in navigator && !navigator.userActivation.hasBeenActive) return;
  const context = (audio ??= new AudioContext());
  void context.resume();
  clearTimeout(rest);
  rest = setTimeout(() => void context.suspend(), REST_AFTER_MS);

  for (const { hertz, startsAt, seconds } of notes) {
    const start = context.currentTime + startsAt;
    const oscillator = new OscillatorNode(context, { type: 'triangle', frequency: hertz });
    const envelope = new GainNode(context);
    envelope.gain.setValueAtTime(0.6, start).exponentialRampToValueAtTime(0.01, start + seconds);
    oscillator.connect(envelope).connect(context.destination);
    oscillator.start(start);
    oscillator.stop(start + seconds);
  }
}
