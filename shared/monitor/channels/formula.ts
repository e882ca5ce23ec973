import { nearest } from '../../documents/problem';
import { InputError } from '../../errors';
import { derive, ok, type Reading } from '../../signals/reading';
import { ZERO_CELSIUS } from '../../signals/units';

/** It also bounds how deep the parser can go. */
export const MAX_FORMULA_LENGTH = 200;

export interface Formula {
  /** The signals that it reads. */
  readonly inputs: readonly string[];
  /** It has no number if an input has none, or if any part of it has none, as after a division by zero. */
  evaluate(get: (signal: string) => Reading): Reading;
}

type Term = Formula['evaluate'];
type Operation = (...values: number[]) => number;

const STANDARD_DAY = { kelvin: 288.15, hectopascals: 1013.25 };

/** Each takes as many values as it declares. */
const FUNCTIONS = new Map<string, Operation>([
  ['abs', Math.abs],
  ['sqrt', Math.sqrt],
  ['ln', Math.log],
  ['exp', Math.exp],
  ['pow', Math.pow],
  ['min', Math.min],
  ['max', Math.max],
  ['theta', (celsius) => (celsius + ZERO_CELSIUS) / STANDARD_DAY.kelvin],
  ['delta', (hectopascals) => hectopascals / STANDARD_DAY.hectopascals],
]);

const SUMS = new Map<string, Operation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
]);
const PRODUCTS = new Map<string, Operation>([
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
]);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z]\w*(?:\.\w+)*|\S/giu;

export const channelSignal = (name: string): string => `channel.${name}`;

const applied =
  (operation: Operation, ...terms: Term[]): Term =>
  (get) =>
    derive(
      terms.map((term) => term(get)),
      operation,
    );

class Parser {
  readonly inputs = new Set<string>();
  private readonly tokens: RegExpMatchArray[];
  private place = 0;

  constructor(text: string) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  whole(): Term {
    const term = this.sum();
    if (this.next !== '') throw this.expected('an operator');
    return term;
  }

  private get next(): string {
    return this.tokens[this.place]?.[0] ?? '';
  }

  private take(token: string): boolean {
    const found = this.next === token;
    if (found) this.place++;
    return found;
  }

  private expected(what: string): InputError {
    const at = this.tokens[this.place]?.index;
    const where = at === undefined ? 'at the end' : `at character ${at + 1}, not "${this.next}"`;
    return new InputError(`expected ${what} ${where}`);
  }

  private chain(operators: ReadonlyMap<string, Operation>, operand: () => Term): Term {
    let term = operand();
    for (let operation = operators.get(this.next); operation; operation = operators.get(this.next)) {
      this.place++;
      term = applied(operation, term, operand());
    }
    return term;
  }

  private sum(): Term {
    return this.chain(SUMS, () => this.chain(PRODUCTS, () => this.signed()));
  }

  /** As on paper, -2^2 is -4, and 2^3^2 is 2^9. */
  private signed(): Term {
    if (this.take('-')) return applied((value) => 0 - value, this.signed());
    const base = this.operand();
    return this.take('^') ? applied(Math.pow, base, this.signed()) : base;
  }

  private operand(): Term {
    if (this.take('(')) return this.closed(this.sum());
    const token = this.next;
    if (!/^(\.?\d|[a-z])/i.test(token)) throw this.expected('a number or a signal');
    this.place++;
    if (/^[.\d]/.test(token)) {
      const constant = ok(Number(token));
      return () => constant;
    }
    if (this.take('(')) return this.call(token);
    const signal = token.includes('.') ? token : channelSignal(token);
    this.inputs.add(signal);
    return (get) => get(signal);
  }

  private call(name: string): Term {
    const operation = FUNCTIONS.get(name);
    if (!operation) {
      const names = [...FUNCTIONS.keys()];
      const meant = nearest(name, names);
      const hint = meant ? `did you mean "${meant}"?` : `there are ${names.join(', ')}`;
      throw new InputError(`no function is called "${name}"; ${hint}`);
    }
    const terms = [this.sum()];
    while (this.take(',')) terms.push(this.sum());
    if (terms.length !== operation.length)
      throw new InputError(`${name} takes ${operation.length === 1 ? 'one value' : 'two values'}`);
    return this.closed(applied(operation, ...terms));
  }

  private closed(term: Term): Term {
    if (!this.take(')')) throw this.expected('")"');
    return term;
  }
}

/** The formula, or what is wrong with it. Its text is only ever parsed: nothing in it can run. */
export function parseFormula(text: string): Formula | string {
  if (text.length > MAX_FORMULA_LENGTH) return `a formula has ${MAX_FORMULA_LENGTH} characters at most`;
  const parser = new Parser(text);
  try {
    return { evaluate: parser.whole(), inputs: [...parser.inputs] };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
