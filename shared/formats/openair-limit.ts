import type { AirspaceLimit } from '../map/model';
import { FOOT } from '../signals/units';
import { measureOf } from './text';

const GROUND = /^(A?GND|AGL|A?SFC|GROUND|SURFACE)$/;
const SEA = /^(A?MSL|ASL|QNH|ALT)$/;
const STANDARD = /^(STD|QNE)$/;
const METRES = /^(M|MTRS?|METERS?|METRES?)$/;
const FEET = /^(FT?|FEET)$/;
const LEVEL = /^FL$/;
const KNOWN_WORDS = [GROUND, SEA, STANDARD, METRES, FEET, LEVEL];

/** A number or a word. A unit may run on into its datum, as in 2500FTAMSL, and 2500MSL is in feet. */
const TOKEN = /\d+(?:[.,' ]\d+)?|(?:FT?|M)(?=A?MSL|AGL|GND|A?SFC)|[A-Z]+/g;

/** What cannot be read as one height on one datum is `unknown`, and keeps the file's own words. */
export function limitOf(text: string): AirspaceLimit {
  const upper = text.toUpperCase();
  if (/^UNL(IM|IMITED|TD)?\b/.test(upper)) return { datum: 'unlimited', text: 'UNL' };
  const tokens: readonly string[] = upper.replace(/\(.*\)/, '').match(TOKEN) ?? [];
  const numbers = tokens.filter((token) => /^\d/.test(token)).map(measureOf);
  const words = tokens.filter((token) => /^\D/.test(token));
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));

  const datums = [has(GROUND), has(SEA), has(STANDARD) || has(LEVEL)].filter(Boolean).length;
  const [height = has(GROUND) || has(SEA) ? 0 : NaN] = numbers;
  const isPlain = words.every((word) => KNOWN_WORDS.some((pattern) => pattern.test(word)));
  if (!isPlain || numbers.length > 1 || datums > 1 || Number.isNaN(height) || upper.startsWith('-'))
    return { datum: 'unknown', text: text || '?' };

  if (has(LEVEL)) return { datum: 'standard', metres: height * 100 * FOOT, text: `FL${height}` };
  if (height === 0 && !has(STANDARD)) return { datum: 'agl', metres: 0, text: 'GND' };
  const [metres, amount] = has(METRES) ? [height, `${height} m`] : [height * FOOT, `${height} ft`];
  if (has(GROUND)) return { datum: 'agl', metres, text: `${amount} AGL` };
  if (has(SEA)) return { datum: 'msl', metres, text: `${amount} MSL` };
  if (has(STANDARD)) return { datum: 'standard', metres, text: `${amount} STD` };
  return { datum: 'unstated', metres, text: amount };
}
