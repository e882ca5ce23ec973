import { distance } from 'fastest-levenshtein';
import type { z } from 'zod';
import { heldUnit } from '../signals/units';
import { alternativesOf, choicesOf, formatPath, shapeAt, valueAt, type KeyPath, type Shape } from './shape';

export interface Problem {
  readonly path: KeyPath;
  /** What is wrong there, and what was expected. */
  readonly text: string;
}

const MOST_CHOICES_LISTED = 12;
const LONGEST_QUOTE = 40;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  object: 'a section in { }',
  array: 'a list in [ ]',
};

/** The candidate that a misspelling was most likely meant to be, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const ranked = candidates
    .map((candidate) => ({ candidate, away: distance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.away - b.away);
  const close = ranked.find(({ away }) => away <= Math.max(2, word.length / 3));
  return (close ?? ranked.find(({ candidate }) => candidate.toLowerCase().startsWith(typed)))?.candidate;
}

function quote(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'object' && value !== null) return 'a section';
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum, quantity }: Shape): string {
  // A whole number with no stated bound still has the bound of the type.
  const stated = (bound?: number): bound is number => Math.abs(bound ?? Infinity) < Number.MAX_SAFE_INTEGER;
  const unit = quantity && heldUnit(quantity) ? ` ${heldUnit(quantity)}` : '';
  if (stated(minimum) && stated(maximum)) return ` from ${minimum} to ${maximum}${unit}`;
  const bounds = [
    stated(minimum) && `at least ${minimum}`,
    stated(exclusiveMinimum) && `above ${exclusiveMinimum}`,
    stated(maximum) && `at most ${maximum}`,
    stated(exclusiveMaximum) && `below ${exclusiveMaximum}`,
  ].filter(Boolean);
  return bounds.length > 0 ? `, ${bounds.join(' and ')}${unit}` : unit && ` in${unit}`;
}

/** What a shape accepts, in words. */
export function expectation(shape: Shape, mostChoices = MOST_CHOICES_LISTED): string {
  if (shape.type === 'null') return 'null';
  const choices = choicesOf(shape)?.map(quote);
  if (choices && choices.length > mostChoices)
    return `one of ${choices.length} names, such as ${choices[0] ?? ''}`;
  if (choices) return choices.length === 1 ? choices.join() : `one of ${choices.join(', ')}`;
  const alternatives = alternativesOf(shape);
  if (alternatives.length > 1) {
    const described = alternatives.map((one) => expectation({ quantity: shape.quantity, ...one }));
    return [...new Set(described)].join(', or ');
  }
  return (TYPE_NAMES[shape.type ?? ''] ?? 'a value') + rangeOf(shape);
}

function keysOf(shape: Shape | undefined): string[] {
  return alternativesOf(shape ?? {}).flatMap(({ properties, propertyNames }) =>
    properties ? Object.keys(properties) : (choicesOf(propertyNames ?? {}) ?? []).map(String),
  );
}

/** Finds a key that is right in itself, and only in the wrong section. */
function homeOf(key: string, shape: Shape, path: KeyPath = []): KeyPath | undefined {
  const children = Object.entries(shape.properties ?? {});
  if (children.some(([name]) => name === key)) return [...path, key];
  return children.map(([name, child]) => homeOf(key, child, [...path, name])).find(Boolean);
}

function unknownKey(root: Shape, path: KeyPath, key: string): Problem {
  const keys = keysOf(shapeAt(root, path));
  const meant = nearest(key, keys) ?? formatPath(homeOf(key, root) ?? []);
  const hint = meant ? `did you mean "${meant}"?` : `expected one of ${keys.join(', ')}`;
  return { path: [...path, key], text: `unknown key; ${hint}` };
}

function explain(issue: z.core.$ZodIssue, root: Shape, document: unknown): Problem[] {
  const path = issue.path.filter((key) => typeof key !== 'symbol');
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => unknownKey(root, path, key));
  if (issue.code === 'invalid_key')
    return [{ path, text: `not a valid key: ${issue.issues[0]?.message ?? ''}` }];

  const shape = shapeAt(root, path);
  const found = valueAt(document, path);
  const aboutLength = 'origin' in issue && (issue.origin === 'string' || issue.origin === 'array');
  if (!shape || issue.code === 'custom' || aboutLength)
    return [{ path, text: issue.message.replace(/^Too \w+: /, '') }];
  if (found === undefined) return [{ path, text: `missing; expected ${expectation(shape)}` }];

  const meant = typeof found === 'string' && nearest(found, (choicesOf(shape) ?? []).map(String));
  const hint = meant && meant !== found ? `; did you mean "${meant}"?` : '';
  return [{ path, text: `expected ${expectation(shape)}, found ${quote(found)}${hint}` }];
}

/** Misspelt keys come first, since one of them is the usual reason why another key is missing. */
export function problemsOf(error: z.ZodError, root: Shape, document: unknown): Problem[] {
  const rank = ({ code }: z.core.$ZodIssue): number => (code === 'unrecognized_keys' ? 0 : 1);
  return [...error.issues]
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((issue) => explain(issue, root, document));
}

export function formatProblem({ path, text }: Problem): string {
  return path.length > 0 ? `${formatPath(path)}: ${text}` : text;
}
