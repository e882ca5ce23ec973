import { decimalOf } from '../formats/text';

/** The owner's own range, in the unit that was written beside it. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly unit: string;
}

export type Live =
  | { readonly kind: 'signal'; readonly signal: string; readonly range?: Range }
  | { readonly kind: 'laneCheck'; readonly engine: number }
  | { readonly kind: 'unreadable'; readonly text: string };

export interface Item {
  readonly challenge: string;
  readonly response: string;
  readonly live?: Live;
}

const LIVE = /\(live:([^()]*)\)/i;
const NUMBER = '([-−]?\\d+(?:[.,]\\d{1,2})?)';
const SIGNAL = new RegExp(
  `^([a-z]\\w*(?:\\.\\w+)+)(?: ${NUMBER} ?(?:to|-|–) ?${NUMBER} ?([^\\d.,].*)?)?$`,
  'i',
);

export const LEADER = /(?:\. ?){3,}|…[….]*|_{3,}|\t/;
/** What parts a challenge from its response, the surest first. */
const SEPARATORS = [LEADER, / (?:[-–—]+|->|→) |—/, /: /];

/** Without Markdown's marks for emphasis, code and links. Anything else, HTML included, stays as it was typed. */
export function plain(markdown: string): string {
  return markdown
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/(?<![\w\\])(\*{1,3}|_{1,2}|`)(?=[^\s*_])(.{0,300}?[^\s\\])\1(?!\w)/g, '$2')
    .replace(/\\([^\w\s])/g, '$1')
    .replace(/\s+/g, ' ')
    .trim();
}

function liveOf(text: string): Live {
  const laneCheck = /^lane ?check ?([12])?$/i.exec(text);
  if (laneCheck) return { kind: 'laneCheck', engine: Number(laneCheck[1] ?? 1) };
  const [, signal, from, to, unit = ''] = SIGNAL.exec(text) ?? [];
  if (signal === undefined) return { kind: 'unreadable', text };
  if (from === undefined || to === undefined) return { kind: 'signal', signal };
  const range = { from: decimalOf(from), to: decimalOf(to), unit };
  return range.from <= range.to ? { kind: 'signal', signal, range } : { kind: 'unreadable', text };
}

export function itemOf(markdown: string): Item {
  const live = LIVE.exec(markdown)?.[1];
  const text = plain(markdown.replace(LIVE, '').trim().replace(/\t+/g, ' ... '));
  const parting = SEPARATORS.map((separator) => separator.exec(text)).find((found) => found?.index);
  return {
    challenge: text.slice(0, parting?.index).trim(),
    response: parting ? text.slice(parting.index + parting[0].length).trim() : '',
    ...(live === undefined ? {} : { live: liveOf(plain(live)) }),
  };
}
