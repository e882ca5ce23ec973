export interface Note {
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

/** Starts the notes, and gives their length in seconds. */
export function playNotes(notes: readonly Note[], output: AudioNode): number {
  const { context } = output;
  for (const { hertz, startsAt, seconds } of notes) {
    const start = context.currentTime + startsAt;
    const oscillator = new OscillatorNode(context, { type: 'triangle', frequency: hertz });
    const envelope = new GainNode(context);
    envelope.gain.setValueAtTime(0.6, start).exponentialRampToValueAtTime(0.01, start + seconds);
    oscillator.connect(envelope).connect(output);
    oscillator.start(start);
    oscillator.stop(start + seconds);
  }
  return Math.max(0, ...notes.map(({ startsAt, seconds }) => startsAt + seconds));
}
