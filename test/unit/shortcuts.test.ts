import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const keysIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .flatMap((name) => [...readFileSync(`${folder}/${name}`, 'utf8').matchAll(/(?:useKey\(|open: )'(.+?)'/g)])
    .map(([, key]) => key.toLowerCase());

test('a key that works on every page does nothing else on any', () => {
  const everywhere = ['frame', 'navigation', 'replay'].flatMap((folder) => keysIn(`renderer/${folder}`));
  const onPages = new Set(keysIn('renderer/pages'));
  expect(everywhere.length).toBeGreaterThan(10);
  expect(everywhere.filter((key, at) => onPages.has(key) || everywhere.indexOf(key) !== at)).toEqual([]);
});
