import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { RunData } from '#electron/runs/report/run-data';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { SilenceLeaper } from '#shared/pipeline/silence';
import { candumpOf, openContent, rotaxTraffic, turbineCapture } from '#test/logs';

const SPARSE = readFileSync('test/fixtures/files/sparse-25-lines.log', 'utf8').split('\n');

test.each([
  ['one frame', `${SPARSE[0]}\n`, ['rotax']],
  ['a running engine', candumpOf(rotaxTraffic('can0', 15)), []],
  ['a turbine', turbineCapture([{ seconds: 5, rpm: 50_000, state: 11 }]), []],
])(
  'leaping the silence after %s leaves what stepping does',
  { timeout: 60_000 },
  async (_, content, protocols) => {
    const log = await openContent(content, { protocols });
    const [stepped, leapt] = [1, 2].map(() => new Pipeline(firstCheckpoint(log.config)));
    const silence = new SilenceLeaper(leapt);
    for await (const inputs of log.batches)
      for (const input of inputs) for (const consumer of [stepped, silence]) consumer.feed(input);
    const end = stepped.now + 900_050;
    for (const consumer of [stepped, silence]) consumer.advance(end);
    expect(leapt.checkpoint()).toEqual(stepped.checkpoint());
    expect(leapt.takeUpdate()).toEqual(stepped.takeUpdate());
  },
);

test('a report leaps nearly all of a silence, and keeps its length', async () => {
  const leap = vi.spyOn(Pipeline.prototype, 'leap');
  const run = await RunData.read(
    await openContent(`${SPARSE.slice(0, 3).join('\n')}\n`, { protocols: ['rotax'] }),
  );
  expect(run.whole.to).toBe(70_001);
  expect(leap.mock.calls.reduce((sum, [ms]) => sum + ms, 0)).toBeGreaterThan(6_700_000);
  expect(run.series('engine1.phase').at(30_000)).toBe(run.series('engine1.phase').at(100));
  leap.mockRestore();
});
