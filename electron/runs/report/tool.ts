import { execFile } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { Refusal } from '#shared/errors';
import { logEntry } from '../../field-log/field-log';
import { packagePath } from '../../paths';

export interface ToolOutcome {
  readonly failed: boolean;
  readonly stderr: string;
}

export type StartTool = (
  args: readonly string[],
  started: (pid: number | undefined) => void,
  signal?: AbortSignal,
) => Promise<ToolOutcome>;

let startTool: StartTool = (args, started, signal) =>
  new Promise((resolve) => {
    const { pid } = execFile(
      process.execPath,
      [packagePath('dist', 'cli.cjs'), ...args],
      { signal, windowsHide: true },
      (error, _, stderr) => resolve({ failed: error !== null, stderr }),
    );
    started(pid);
  });

/** For a shell that is not plain Node. */
export function startToolsWith(start: StartTool): void {
  startTool = start;
}

function lowerPriority(pid: number | undefined): void {
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or the system forbids it. The job is the same either way.
  }
}

/**
 * Runs one of our own file commands as a process of its own, at a low priority. Main keeps turbines
 * alive, so it can spare neither the time nor the memory. A failure is a `Refusal` with the command's one line.
 * It resolves with the command's remarks.
 */
export async function runTool(args: readonly string[], signal?: AbortSignal): Promise<string> {
  const { failed, stderr } = await startTool(args, lowerPriority, signal);
  if (!failed) return stderr;
  const job = args[0] ?? 'The job';
  logEntry('worker', `${job} failed: ${stderr}`);
  throw new Refusal(/^crosscheck: (.+)$/m.exec(stderr)?.[1] ?? `${job} ended before it was done`);
}
