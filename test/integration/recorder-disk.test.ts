import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { randomBytes } from 'node:crypto';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Recorder } from '#electron/runs/recording/recorder';
import { enforceLimit } from '#electron/runs/recording/space';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint } from '#shared/pipeline/pipeline';
import { scratchFolder } from '#test/product';
import { readAll } from '#test/recording';

const someFile = await open(process.execPath);
const FileHandle = Object.getPrototypeOf(someFile);
await someFile.close();

afterEach(() => vi.restoreAllMocks());

/** A recorder on a real folder, with a run that goes on a step each time that the test looks at it. */
function startRun(folder = join(scratchFolder(), 'recordings')) {
  const recorder = new Recorder(folder, 'live');
  const checkpoint = (t) => recorder.checkpoint({ ...firstCheckpoint(completeConfig()), t });
  const sent = [];
  const step = (bytes = 20) => {
    const payload = new Uint8Array(randomBytes(bytes));
    sent.push({ kind: 'traffic', t: 250 * (sent.length + 1), link: 'x=a', direction: 'rx', payload });
    recorder.input(sent.at(-1));
    checkpoint(sent.at(-1).t);
    recorder.flush();
    return recorder;
  };
  const files = async () => {
    await recorder.close();
    return Promise.all(
      readdirSync(folder)
        .sort()
        .map((name) => readAll(readFileSync(join(folder, name)))),
    );
  };
  checkpoint(0);
  const until = (what) => expect.poll(() => what(step()), { interval: 10 });
  return { recorder, folder, sent, step, files, until };
}

const failWrites = (code) =>
  vi.spyOn(FileHandle, 'write').mockRejectedValue(Object.assign(new Error(code), { code }));

describe('the recorder, when the disk fails', () => {
  it.each([
    ['ENOSPC', 'full'],
    ['EROFS', 'readOnly'],
    ['EIO', 'failed'],
  ])('reports %s, and has lost nothing once it is over', async (code, trouble) => {
    const run = startRun();
    await run.until(({ name }) => name).toBeDefined();
    const failure = failWrites(code);
    await run.until(({ trouble }) => trouble).toBe(trouble);
    failure.mockRestore();
    await run.until(({ trouble }) => trouble).toBe(undefined);
    expect((await run.files()).map(({ inputs }) => inputs)).toEqual([run.sent]);
  });

  it('reports a disk that hangs, and catches up after it', async () => {
    const run = startRun();
    let release;
    vi.spyOn(FileHandle, 'datasync').mockReturnValueOnce(new Promise((resolve) => (release = resolve)));
    await run.until(({ trouble }) => trouble).toBe('slow');
    release();
    await run.until(({ trouble }) => trouble).toBe(undefined);
    expect((await run.files())[0].inputs).toEqual(run.sent);
  });

  it('gives up a backlog that has grown too long, and goes on in a new file', async () => {
    const run = startRun();
    await run
      .until(({ name }) => name && readFileSync(join(run.folder, name)).includes('"start"'))
      .toBe(true);
    const failure = failWrites('ENOSPC');
    await run.until(({ trouble }) => trouble).toBe('full');
    for (let megabyte = 0; megabyte < 20; megabyte++) run.step(2 ** 20);
    failure.mockRestore();
    await run.until(({ trouble }) => trouble).toBe(undefined);

    const [, second, ...others] = await run.files();
    const times = (inputs) => inputs.map(({ t }) => t);
    expect(others).toEqual([]);
    expect(second.start.t).toBeGreaterThan(0);
    expect(times(second.inputs)).toEqual(times(run.sent.filter(({ t }) => t > second.start.t)));
  });

  it('starts another file when its own is deleted', async () => {
    const run = startRun();
    await run.until(({ name }) => name).toBeDefined();
    rmSync(run.folder, { recursive: true });
    await run.until(({ trouble }) => trouble).toBe('failed');
    await run.until(({ trouble }) => trouble).toBe(undefined);
    expect((await run.files())[0].inputs.at(-1)).toEqual(run.sent.at(-1));
  });
});

describe('the recordings folder', () => {
  it('keeps its order, and overwrites nothing, with a clock that is wrong or stands still', async () => {
    const folder = join(scratchFolder(), 'recordings');
    for (const clock of ['2031-05-01', '1970-01-01', '1970-01-01']) {
      vi.spyOn(Date, 'now').mockReturnValue(Date.parse(clock));
      await startRun(folder).files();
    }
    expect(readdirSync(folder).sort()).toEqual([
      '00001-2031-05-01T0000Z.mcap',
      '00002-1970-01-01T0000Z.mcap',
      '00003-1970-01-01T0000Z.mcap',
    ]);
  });

  it('keeps to a limit by deleting demos and then the oldest, and only files of its own naming', async () => {
    const folder = scratchFolder();
    const [oldest, older, demo, current, currentDemo] = [
      '00001-2031-05-01T0000Z.mcap',
      '00002-1970-01-01T0000Z.mcap',
      '00003-2025-01-01T0000Z-simulation.mcap',
      '00004-2025-01-01T0000Z.mcap',
      '00005-2025-01-01T0000Z-simulation.mcap',
    ];
    for (const name of [oldest, older, demo, current, 'first flight.mcap'])
      writeFileSync(join(folder, name), Buffer.alloc(1e6));
    mkdirSync(join(folder, 'folder.mcap'));

    expect(await enforceLimit(folder, 4, current)).toEqual([]);
    expect(await enforceLimit(folder, 2, current)).toEqual([demo, oldest]);
    writeFileSync(join(folder, currentDemo), Buffer.alloc(3e6));
    expect(await enforceLimit(folder, 1, currentDemo)).toEqual([]);
    expect(readdirSync(folder).sort()).toEqual([
      older,
      current,
      currentDemo,
      'first flight.mcap',
      'folder.mcap',
    ]);
  });
});
