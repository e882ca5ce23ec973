import { applyEdits, createScanner, findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import { z } from 'zod';
import { shapeAt, type KeyPath, type Shape } from './shape';

export const editSchema = z.strictObject({
  path: z
    .array(z.union([z.string().max(100), z.int().min(0)]))
    .min(1)
    .max(12)
    .readonly(),
  /** Leaving it out removes the key or the list item. */
  value: z.unknown().optional(),
});

export type Edit = z.infer<typeof editSchema>;

// The library's own `modify` deletes the comments around what it removes, and hands the comment at the
// end of a section's last line to the key that it adds. These edits touch only their own characters.

function splice(text: string, offset: number, length: number, content = ''): string {
  return applyEdits(text, [{ offset, length, content }]);
}

const endOf = (node: Node): number => node.offset + node.length;
const lineStart = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;
const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset)))?.[0] ?? '';
const lineBreakOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');
const indentStepOf = (text: string): string => /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';

function print(text: string, value: unknown, indent: string): string {
  return JSON.stringify(value, null, indentStepOf(text)).replaceAll('\n', lineBreakOf(text) + indent);
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function append(text: string, parent: Node, key: string | number, value: unknown): string {
  const outer = indentAt(text, parent.offset);
  const inner = outer + indentStepOf(text);
  const entry =
    (parent.type === 'object' ? `${JSON.stringify(String(key))}: ` : '') + print(text, value, inner);
  const close = endOf(parent) - 1;
  const contentEnd = text.slice(0, close).trimEnd().length;
  const lines = ['', inner + entry, outer].join(lineBreakOf(text));
  const appended = splice(text, contentEnd, close - contentEnd, lines);
  const last = parent.children?.at(-1);
  return last && commaAfter(text, last) === undefined ? splice(appended, endOf(last), 0, ',') : appended;
}

function remove(text: string, node: Node): string {
  const entry = node.parent?.type === 'property' ? node.parent : node;
  const ownComma = commaAfter(text, entry);
  const rest = ownComma === undefined ? text : splice(text, ownComma, 1);
  const before = rest.slice(0, entry.offset).replace(/[ \t]+$/, '');
  const after = rest.slice(endOf(entry));
  const hadOwnLine = before.endsWith('\n') && /^[ \t]*\r?\n/.test(after);
  const removed = hadOwnLine
    ? before + after.slice(after.indexOf('\n') + 1)
    : rest.slice(0, entry.offset) + after.replace(/^[ \t]+/, '');

  const previous = entry.parent?.children?.at(-2);
  const spareComma = ownComma === undefined && previous ? commaAfter(text, previous) : undefined;
  return spareComma === undefined ? removed : splice(removed, spareComma, 1);
}

function nodeAt(text: string, path: KeyPath): Node | undefined {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return tree && findNodeAtLocation(tree, [...path]);
}

function put(text: string, path: KeyPath, value: unknown): string {
  const node = nodeAt(text, path);
  if (value === undefined) return node ? remove(text, node) : text;
  const key = path.at(-1);
  if (node) return splice(text, node.offset, node.length, print(text, value, indentAt(text, node.offset)));
  if (key === undefined) return print(text, value, '');

  const parentPath = path.slice(0, -1);
  const parent = nodeAt(text, parentPath);
  if (parent?.children) return append(text, parent, key, value);
  return put(text, parentPath, typeof key === 'number' ? [value] : { [key]: value });
}

/** Changes values in sound JSON text, and leaves its comments and layout as they were. */
export function editText(text: string, edits: readonly Edit[], shape: Shape = {}): string {
  let edited = text;
  for (const { path, value } of edits) {
    // A default list applies only while the file has none, so it is written out before one item of it changes.
    for (let depth = 1; depth < path.length; depth++) {
      const above = path.slice(0, depth);
      const standard = shapeAt(shape, above)?.default;
      if (standard && Object.keys(standard).length > 0 && !nodeAt(edited, above))
        edited = put(edited, above, standard);
    }
    edited = put(edited, path, value);
  }
  return edited;
}
