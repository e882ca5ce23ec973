import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { CLI, crosscheck } from '#test/product';
import * as product from '#test/released';

const { RELEASED, released } = product;
const names = released('names');
const missing = (promised, present) => promised.filter((name) => !present.includes(name));

describe('the names of release 0.1.0', () => {
  it('has every signal, in the same unit', async () => {
    expect(await product.signalsOf(CLI)).toMatchObject(names.signals);
  });

  it.each(Object.entries(names.commands))('has every flag of "crosscheck %s"', async (command, flags) => {
    expect(missing(flags, await product.flagsOf(CLI, command))).toEqual([]);
  });

  it('has every demo', async () => {
    expect(missing(names.demos, await product.demosOf(CLI))).toEqual([]);
  });

  it('answers every command that a page could send', async () => {
    expect(await product.unknownCommands(CLI, [...names.ipcCommands, 'never.was'])).toEqual(['never.was']);
  });

  it('still holds the commands that only the desktop window answers', () => {
    const scripts = readdirSync('dist').filter((name) => name.endsWith('.cjs'));
    const built = scripts.map((name) => readFileSync(join('dist', name), 'utf8')).join();
    expect(missing(names.desktopIpcCommands, built)).toEqual([]);
  });
});

describe('the library of release 0.1.0', () => {
  const program = join(RELEASED, 'program.js');

  it('exports every value', () => {
    const library = createRequire(program)('crosscheck');
    const kindOf = (name) => typeof name.split('.').reduce((owner, key) => owner?.[key], library);
    const kinds = Object.keys(names.libraryValues).map((name) => [name, kindOf(name)]);
    expect(Object.fromEntries(kinds)).toEqual(names.libraryValues);
  });

  it('runs a program that was written against it', () => {
    expect(execFileSync(process.execPath, [program], { encoding: 'utf8' })).toBe(
      readFileSync(join(RELEASED, 'program-output.txt'), 'utf8'),
    );
  });

  it('declares every value and type, and that program still passes a type check', () => {
    execFileSync(process.execPath, ['scripts/declare.js']);
    const options = {
      module: ts.ModuleKind.NodeNext,
      strict: true,
      allowJs: true,
      checkJs: true,
      types: ['node'],
    };
    const checked = ts.createProgram([program], options);
    const declarations = resolve(JSON.parse(readFileSync('package.json', 'utf8')).types);
    const promised = [...Object.keys(names.libraryValues), ...names.libraryTypes];
    expect(missing(promised, product.declaredBy(ts, checked, declarations))).toEqual([]);
    const faults = checked.getSemanticDiagnostics(checked.getSourceFile(program));
    expect(faults.map(({ messageText }) => messageText)).toEqual([]);
  });
});

describe('the data folder of release 0.1.0', () => {
  it('has a configuration that is still valid', () => {
    const { status, stdout } = crosscheck(['check-config', join(RELEASED, 'data', 'config.json')]);
    expect([status, stdout]).toEqual([0, expect.stringContaining('5 links, control on')]);
  });

  it('starts with every setting, total, fault and bug, and saves the batteries again', async () => {
    expect(await product.resumed(CLI)).toMatchObject(released('resumed'));
  });

  it("keeps the demo's own bug apart", async () => {
    await product.withPage(CLI, ['--demo', 'flight'], ({ reading }) =>
      expect.poll(() => reading('flight.headingBug').value).toBe(45),
    );
  });
});

describe.each(['whole', 'cut'])('the %s recording of release 0.1.0', (name) => {
  const expected = released(name);

  it('decodes to the same readings', async () => {
    expect(await product.decoded(CLI, name)).toMatchObject(expected.decoded);
  });

  it('converts to the same frames and values', async () => {
    // That release dated its CSV by the computer's clock, and its replay and Garmin export by GPS. GPS now dates all.
    const { end, epochOffsetMs } = expected.replayed;
    const isAtEnd = (utc) => Math.abs(Date.parse(utc) - (epochOffsetMs + end)) <= 1000;
    const csv = { ...expected.converted.csv, lastUtc: expect.toSatisfy(isAtEnd) };
    expect(await product.converted(CLI, name)).toMatchObject({ ...expected.converted, csv });
  });

  it('reports the same figures', async () => {
    expect(missing(expected.reported, await product.reported(CLI, name))).toEqual([]);
  });

  it('replays with the same values and alerts, wherever it is sought', async () => {
    expect(await product.replayed(CLI, name)).toMatchObject(expected.replayed);
  });
});
