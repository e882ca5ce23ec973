import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';

const SOURCE_FILE = /\.tsx?$/;

/** A file's name in the graph, which is also how an import spells it: `electron/core/run`. */
export const moduleName = (path) => path.replaceAll(sep, '/').replace(SOURCE_FILE, '');

/** What a module imports from its own runtime, types and `import()` included, and where its text says so. */
export function importsOf(module, text) {
  const [runtime] = module.split('/');
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^[.#]/.test(fileName))
    .map(({ fileName, pos }) => ({
      target: fileName.startsWith('#') ? fileName.slice(1) : posix.join(module, '..', fileName),
      offset: pos,
    }))
    .filter(({ target }) => target.startsWith(`${runtime}/`));
}

/**
 * What an import joins, seen from the deepest folder that holds both ends: two of its files, or else two of its
 * sub-folders, where its own files together count as one, `FOLDER/*`. Every circle of files or of folders shows
 * as a circle of such neighbours, so one search finds them all.
 */
export function neighbours(from, to) {
  const [ours, theirs] = [from, to].map((module) => posix.dirname(module).split('/'));
  if (posix.dirname(from) === posix.dirname(to)) return [from, to];
  const depth = [...ours, '*'].findIndex((name, index) => name !== theirs[index]);
  return [ours, theirs].map((names) => `${names.slice(0, depth + 1).join('/')}/${names[depth] ? '' : '*'}`);
}

/** For each file and folder of a runtime, the neighbours that it imports, each with one import that does so. */
export function readGraph(root, runtime) {
  const graph = new Map();
  const names = readdirSync(join(root, runtime), { recursive: true });
  for (const name of names.filter((one) => SOURCE_FILE.test(one))) {
    const module = moduleName(join(runtime, name));
    for (const { target } of importsOf(module, readFileSync(join(root, runtime, name), 'utf8'))) {
      const [from, to] = neighbours(module, target);
      if (!graph.has(from)) graph.set(from, new Map());
      graph.get(from).set(to, `${module} imports ${target}`);
    }
  }
  return graph;
}

/** The shortest chain of imports from one neighbour to another, if there is any. */
export function chainBetween(graph, start, end) {
  const chains = new Map([[start, []]]);
  for (const [from, chain] of chains) {
    if (from === end) return chain;
    for (const [to, step] of graph.get(from) ?? []) if (!chains.has(to)) chains.set(to, [...chain, step]);
  }
  return undefined;
}
