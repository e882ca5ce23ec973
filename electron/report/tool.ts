import { execFile } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { Refusal } from '#shared/errors';
import { packagePath } from '../paths';

/**
 * Runs one of our own file commands as a process of its own, at a low priority. Main keeps turbines
 * alive, so it can spare neither the time nor the memory. A failure is a `Refusal` with the command's one line.
 */
export function runTool(args: readonly string[], signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' }, signal, windowsHide: true };
    const { pid } = execFile(
      process.execPath,
      [packagePath('dist', 'cli.cjs'), ...args],
      options,
      (error, _, stderr) => {
        const reason = /^crosscheck: (.+)$/m.exec(stderr)?.[1];
        if (error) reject(new Refusal(reason ?? `${args[0] ?? 'The job'} ended before it was done`));
        else resolve();
      },
    );
    try {
      if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // It has ended already, or the system forbids it. The job is the same either way.
    }
  });
}
