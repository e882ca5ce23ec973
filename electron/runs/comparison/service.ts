import { existsSync } from 'node:fs';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { parse, resolve } from 'node:path';
import { Refusal } from '#shared/errors';
import {
  compareRuns,
  reportComparison,
  type Comparison,
  type ComparisonRequest,
} from '#shared/ipc/comparison';
import type { Service } from '../../core/service';
import { causeOf } from '../../files/read-text';
import { recordingPath } from '../recording/folder';
import { runTool } from '../report/tool';

/** Keeps four names within the length that a file's name may have. */
const NAME_LENGTH = 40;

/** Compares recordings for pages, outside main and one request at a time. */
export const comparisonService: Service = (context) => {
  const closing = new AbortController();
  const folder = resolve(context.dataDir, 'reports');
  let queue: Promise<unknown> = Promise.resolve();

  function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = queue.then(job);
    queue = result.catch(() => undefined);
    return result;
  }

  async function write(
    { recordings, runs, align }: ComparisonRequest,
    path: string,
    ...flags: string[]
  ): Promise<string> {
    const sources = recordings.map((name) => {
      const source = resolve(recordingPath(context.dataDir, name));
      if (!existsSync(source)) throw new Refusal(`${name} is not among the recordings.`);
      return source;
    });
    await mkdir(folder, { recursive: true }).catch((error: unknown) => {
      throw new Refusal(`Cannot make ${folder}: ${causeOf(error)}`);
    });
    const chosen = [...(runs ? [`--runs=${runs.join()}`] : []), ...(align ? [`--align=${align}`] : [])];
    await runTool(['report', ...sources, '-o', path, '--compare', ...flags, ...chosen], closing.signal);
    return readFile(path, 'utf8');
  }

  context.handle(compareRuns, (request) =>
    inTurn(async () => {
      const path = resolve(folder, `.comparison-${process.pid}.json`);
      const text = await write(request, path, '--json');
      await rm(path, { force: true });
      return JSON.parse(text) as Comparison;
    }),
  );
  context.handle(reportComparison, (request) =>
    inTurn(async () => {
      const names = request.recordings.map((name) => parse(name).name.slice(0, NAME_LENGTH));
      const path = resolve(folder, `${[names.join('_vs_'), 'runs', ...(request.runs ?? [])].join('-')}.html`);
      return { html: await write(request, path), path };
    }),
  );
  return { close: () => closing.abort() };
};
