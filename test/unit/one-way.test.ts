import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ESLint, Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { describe, expect, it, onTestFinished } from 'vitest';
import { LAYERS } from '../../scripts/lint/layers.js';
import { oneWay } from '../../scripts/lint/one-way.js';

const layers = { electron: [['files', 'links'], ['core'], ['services']] };

/** Lints a project of these files under `electron/`, and gives each complaint after its file and line. */
function complaints(files) {
  const root = mkdtempSync(join(tmpdir(), 'one-way-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const pathOf = (name) => join(root, 'electron', name);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), text);
  }
  const config = {
    files: ['**/*.{ts,tsx}'],
    languageOptions: { parser: typescript.parser },
    plugins: { crosscheck: { rules: { 'one-way': oneWay } } },
    rules: { 'crosscheck/one-way': ['error', { root, layers }] },
  };
  return Object.entries(files).flatMap(([name, text]) =>
    new Linter({ cwd: root })
      .verify(text, config, pathOf(name))
      .map(({ line, message }) => `${name}:${line} ${message}`),
  );
}

describe('the rule that imports run one way', () => {
  it('allows earlier layers, a neighbour in the same layer, and a registry in a folder of its own', () => {
    const files = {
      'files/read.ts': "import 'node:fs';\n// import '../core/run';",
      'links/link.ts': "import '../files/read';",
      'links/udp/driver.ts': "import '../link';",
      'links/registry/index.ts': "import '../udp/driver';",
      'core/run.ts': "import '../links/registry/index';\nimport '#shared/errors';",
    };
    expect(complaints(files)).toEqual([]);
  });

  it.each([
    "import { a } from '../services/a';",
    "import type { A } from '../services/a';",
    "export * from '../services/a';",
    "export type { A } from '#electron/services/a';",
    "await import('../services/a');",
    "type A = import('../services/a').A;",
  ])('refuses a later layer in %s', (line) => {
    expect(complaints({ 'core/run.ts': `\n${line}`, 'services/a.ts': "import '../core/run';" })).toEqual([
      expect.stringContaining('core/run.ts:2 electron/core/ may not import electron/services/'),
    ]);
  });

  it('finds a circle of files that only a type closes, and names the way round', () => {
    const found = complaints({
      'core/a.ts': "import './b';",
      'core/b.tsx': "import './c';",
      'core/c.ts': "import type { A } from './a';",
    });
    expect(found).toHaveLength(3);
    expect(found[0]).toContain(
      'electron/core/b imports electron/core/c, and electron/core/c imports electron/core/a',
    );
  });

  it.each([
    ['in one layer', 'files', 'links'],
    ['between a folder and its sub-folder', 'links', 'links/udp'],
    ['deep in a part', 'services/control/pdu', 'services/control/turbine'],
  ])('finds a circle of folders %s, though no files are in one', (_, one, other) => {
    const found = complaints({
      [`${one}/a.ts`]: `import '#electron/${other}/b';`,
      [`${other}/c.ts`]: `import '#electron/${one}/d';`,
    });
    expect(found).toHaveLength(2);
    expect(found[0]).toMatch(RegExp(`electron/${one}/\\*? and electron/${other}/ are in a circle`));
  });

  it('finds a circle between a file and the folder beside it', () => {
    const files = { 'core/run.ts': "import './run/a';", 'core/run/b.ts': "import '../run';" };
    expect(complaints(files)).toHaveLength(2);
  });

  it('asks for a place for a new part', () => {
    expect(complaints({ 'extras/a.ts': '' })).toEqual([
      expect.stringContaining('electron/extras is in no layer'),
    ]);
  });

  it.each(['shared', 'electron', 'renderer'])(
    'is switched on for %s/',
    async (runtime) => {
      const { rules } = await new ESLint().calculateConfigForFile(`${runtime}/any/file.ts`);
      expect(rules['crosscheck/one-way']).toMatchObject([2, { layers: LAYERS }]);
    },
    60_000,
  );
});
