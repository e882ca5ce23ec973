import { roughDistance } from '../geo/geodesy';
import type { LatLon } from '../geo/point';
import type { Place } from './model';

/** Letters with no accent to take off, as a plain keyboard spells them. */
const PLAIN: Readonly<Record<string, string>> = { Ø: 'O', Ł: 'L', Đ: 'D', Æ: 'AE', Œ: 'OE', Þ: 'TH' };

/** Capitals with no accents or punctuation, so that "st-remy" finds St. Rémy. */
export function searchWords(text: string): string {
  return text
    .normalize('NFD')
    .toUpperCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ØŁĐÆŒÞ]/g, (letter) => PLAIN[letter] ?? letter)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** The code, a tab, and then the rest, with a space on each side of every word. */
export function searchTextOf(place: Place): string {
  const aliases = place.kind === 'airport' ? (place.aliases ?? '') : '';
  return ` ${searchWords(place.code)} \t ${searchWords(`${place.name} ${aliases}`)} `;
}

/** 3 for the whole code, 2 if each word is there whole, 1 if each begins a word, and otherwise 0. */
export function matchOf(text: string, words: string): number {
  if (text.startsWith(` ${words} \t`)) return 3;
  const each = words.split(' ');
  if (!each.every((word) => text.includes(` ${word}`))) return 0;
  return each.every((word) => text.includes(` ${word} `)) ? 2 : 1;
}

const WITHIN_REACH_M = 500_000;

/** Lower is better: a whole code, then whatever is within reach, then whole words, and among equals the nearest. */
export function searchOrder(match: number, rank: number, place: LatLon, near?: LatLon): number {
  const metres = near ? roughDistance(near, place) : WITHIN_REACH_M + 3 - rank;
  const group = match === 3 ? 0 : (metres < WITHIN_REACH_M ? 3 : 5) - match;
  return group * 1e8 + metres;
}
