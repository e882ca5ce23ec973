import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const filesIn = (folder, options) => readdirSync(folder, options).map((name) => join(folder, name));
const isPage = (path) => path.endsWith('.md');
const PAGES = [...filesIn('.'), ...filesIn('docs', { recursive: true })].filter(isPage);

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** As GitHub names them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf(page) {
  return [...proseOf(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([text, path, anchor]) => ({
    where: `${page}: ${text}`,
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

const unlinked = (paths, pages) => {
  const targets = new Set(pages.flatMap(linksOf).map(({ target }) => target));
  return paths.filter((path) => !targets.has(path));
};

test('every relative link leads to a file, and to a heading if it names one', () => {
  const links = PAGES.flatMap(linksOf);
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(broken.map(({ where }) => where)).toEqual([]);
});

test.each(['guide', 'reference'])('the index of the %s lists all of its pages', (part) => {
  const index = join('docs', part, 'README.md');
  expect(unlinked(filesIn(dirname(index)), [index])).toEqual([index]);
});

test('every picture is on a page', () => {
  expect(unlinked(filesIn(join('docs', 'images')), PAGES)).toEqual([]);
});
