export interface Statement {
  readonly line: number;
  readonly keyword: string;
  readonly text: string;
}

/** These end with a semicolon, and may run over several lines. */
const TERMINATED = /^(CM_|VAL_|VAL_TABLE_|BA_\w*|SG_MUL_VAL_|SIG_VALTYPE_)$/;
const BEGINS_STATEMENT = /^(?:[A-Z][A-Z_]*_(?:\s|:|$)|\/\/)/;

/** Keeps a quote that is never closed from taking the rest of the file with it. */
const MAX_QUOTED_LINES = 500;

const hasOddQuotes = (line: string): boolean => line.replaceAll('\\"', '').split('"').length % 2 === 0;

/** The index of the last line of a statement that begins at `first`. */
function lastLineOf(lines: readonly string[], first: number): number {
  let quoted = false;
  let lastUnquoted = first;
  for (let at = first; at < Math.min(lines.length, first + MAX_QUOTED_LINES); at++) {
    const line = lines[at] ?? '';
    if (hasOddQuotes(line)) quoted = !quoted;
    // A comment's own quote marks are often left unescaped.
    if (quoted && at === first && /"\s*;$/.test(line)) return at;
    if (quoted) continue;
    if (line.endsWith(';')) return at;
    if (BEGINS_STATEMENT.test(lines[at + 1] ?? ''))
      return at === lastUnquoted + 1 || at === first ? at : first;
    lastUnquoted = at;
  }
  return lastUnquoted;
}

export function* statementsOf(source: string): Generator<Statement> {
  const lines = source.split(/\r*\n|\r/).map((line) => line.trim());
  for (let at = 0; at < lines.length; at++) {
    const opening = lines[at] ?? '';
    const keyword = /^\w*/.exec(opening)?.[0] ?? '';
    // The section NS_ lists keywords, one to a line.
    if (/^([A-Z_]*|\/\/.*|\p{C}+)$/u.test(opening)) continue;
    const last = TERMINATED.test(keyword) ? lastLineOf(lines, at) : at;
    yield { line: at + 1, keyword, text: last === at ? opening : lines.slice(at, last + 1).join(' ') };
    at = last;
  }
}
