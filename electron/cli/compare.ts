import { UsageError } from '#shared/errors';
import { MAX_COMPARED_RUNS } from '#shared/ipc/comparison';
import { readGivenDbc } from '../config/dbc-files';
import { checkAlignment } from '../runs/comparison/alignment';
import { chooseRuns } from '../runs/comparison/choice';
import { compare } from '../runs/comparison/comparison';
import { renderComparison } from '../runs/comparison/report';
import { refuseOverwriting } from '../runs/export/output';
import { openLog, requireProtocol } from '../runs/logs/open';
import type { Log } from '../runs/logs/log';
import { RunData } from '../runs/report/run-data';
import { account, runFileJob } from './file-job';
import type { FileOptions, MapOptions } from './file-options';

export interface ReportOptions extends FileOptions, MapOptions {
  readonly output: string;
  readonly compare?: boolean;
  readonly runs?: string;
  readonly align?: string;
  readonly json?: boolean;
}

async function readRun(log: Log): Promise<RunData> {
  const run = await RunData.read(log);
  requireProtocol(log);
  return run;
}

function runNumbers(text: string): number[] {
  const numbers = text.split(',').map(Number);
  const isSound = numbers.every((number) => Number.isInteger(number) && number > 0);
  if (isSound && numbers.length >= 2 && numbers.length <= MAX_COMPARED_RUNS) return numbers;
  throw new UsageError(`--runs takes 2 to ${MAX_COMPARED_RUNS} numbers, as in 1,3, not "${text}"`);
}

export async function compareFiles(
  first: string,
  others: readonly string[],
  options: ReportOptions,
): Promise<void> {
  const { output, align, json, config } = options;
  if (others.length >= MAX_COMPARED_RUNS)
    throw new UsageError(`a comparison takes ${MAX_COMPARED_RUNS} files at most, not ${others.length + 1}`);
  if (others.includes('-')) throw new UsageError('only the first file can be standard input');
  if (options.route) throw new UsageError('a comparison takes no --route');
  checkAlignment(align);
  const numbers = options.runs === undefined ? undefined : runNumbers(options.runs);
  for (const file of others) refuseOverwriting(file, output);

  await runFileJob(first, output, options, async (firstLog, write) => {
    const dbc = readGivenDbc(options.dbc);
    const given = config ? (await import('../config/read-config')).readConfig(config, dbc) : undefined;
    const files = [await readRun(firstLog)];
    for (const file of others) {
      const log = await openLog(file, { protocols: options.protocol, config: given, dbc });
      files.push(await readRun(log).finally(() => log.close()));
    }
    const choice = chooseRuns(files, numbers);
    await write(
      json ? JSON.stringify(compare(choice, align)) : renderComparison(choice, align, config !== undefined),
    );
    const listed = choice.offered.length > files.length ? choice.offered : [];
    return [
      ...files.slice(1).flatMap(({ log }) => account(log)),
      ...listed.map((name, place) => `Run ${place + 1}: ${name}`),
    ];
  });
}
