// Runs the tests, lists the suites that this machine had to skip, and ends with one line of counts.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { CROSSCHECK_VCAN_RUNNER: vcanRunner, CROSSCHECK_NO_SKIPS: noSkips } = process.env;
const folder = mkdtempSync(join(tmpdir(), 'crosscheck-results-'));

function vitest(name, args, runner = []) {
  const report = join(folder, `${name}.json`);
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const [command, ...rest] = [
    ...runner,
    process.execPath,
    'node_modules/vitest/vitest.mjs',
    'run',
    ...reporters,
    ...args,
  ];
  const { status } = spawnSync(command, rest, { stdio: 'inherit' });
  const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
  return { sound: status === 0, tests: files.flatMap((file) => file.assertionResults) };
}

const filters = process.argv.slice(2);
const runs =
  vcanRunner && filters.length === 0
    ? [vitest('host', ['--project=!vcan']), vitest('vcan', ['--project=vcan'], [vcanRunner])]
    : [vitest('all', filters)];
rmSync(folder, { recursive: true });

const tests = runs.flatMap((run) => run.tests);
const passed = tests.filter(({ status }) => status === 'passed');
const failed = tests.filter(({ status }) => status === 'failed');
const skipped = tests.filter((test) => !passed.includes(test) && !failed.includes(test));

for (const suite of new Set(skipped.map(({ ancestorTitles }) => ancestorTitles.join(' > '))))
  console.log(`Skipped: ${suite}`);
console.log(`${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`);
process.exitCode = runs.every((run) => run.sound) && !(noSkips && skipped.length > 0) ? 0 : 1;
