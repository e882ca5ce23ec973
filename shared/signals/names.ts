/** A signal's name is segments between dots. The first names the device. */
export function deviceOf(signal: string): string {
  return signal.split('.', 1)[0] ?? signal;
}

/** The digits of `segment` that the `#` at the end of `pattern` stands for: `3` of `egt3` for `egt#`. */
export function numberIn(segment: string, pattern: string): string | undefined {
  if (!pattern.endsWith('#') || !segment.startsWith(pattern.slice(0, -1))) return undefined;
  return /^\d+$/.exec(segment.slice(pattern.length - 1))?.[0];
}

/**
 * The numbers that make a family's name into a signal's, or `undefined` if the signal is not of that family.
 * Digits are a number only where the family has a `#`, so those of `gdl90` or `0x1DB_Msg` are never one.
 */
export function numbersIn(signal: string, family: string): string[] | undefined {
  const [segments, patterns] = [signal.split('.'), family.split('.')];
  if (segments.length !== patterns.length) return undefined;
  const numbers: string[] = [];
  for (const [index, pattern] of patterns.entries()) {
    if (segments[index] === pattern) continue;
    const number = numberIn(segments[index] ?? '', pattern);
    if (number === undefined) return undefined;
    numbers.push(number);
  }
  return numbers;
}
