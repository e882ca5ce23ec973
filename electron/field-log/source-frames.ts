import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { packagePath } from '../paths';

/** A place in a bundle, as a stack names it: by a URL for the page's, and by a path for main's. */
const BUNDLE_PLACE =
  /(?:\w+:\/\/[^\s/]+\/assets\/(\w[\w.-]*\.js)|(?:[A-Z]:\\|\/)[^\n]*?\bdist[/\\](\w[\w.-]*\.cjs)):(\d+):(\d+)/g;

function readMap(path: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(path, 'utf8')) as SourceMapPayload);
  } catch {
    return undefined;
  }
}

/** Rewrites a stack's places as files and lines of the source. One with no map, as from an older page, is left. */
export function inSourceTerms(text: string): string {
  const maps = new Map<string, SourceMap | undefined>();
  const rewrite = (
    place: string,
    page: string | undefined,
    main: string,
    line: string,
    column: string,
  ): string => {
    const path = packagePath('dist', `${page === undefined ? main : `renderer/assets/${page}`}.map`);
    if (!maps.has(path)) maps.set(path, readMap(path));
    const entry = maps.get(path)?.findEntry(Number(line) - 1, Number(column) - 1);
    if (!entry || !('originalSource' in entry) || !entry.originalSource) return place;
    const source = entry.originalSource.replace(/^(\.\.\/)+/, '').replace(/^.*\/(?=node_modules\/)/, '');
    return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  };
  return text.replace(BUNDLE_PLACE, rewrite);
}
