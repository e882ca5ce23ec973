import { app, utilityProcess } from 'electron';
import { packagePath } from '../paths';
import type { StartTool, ToolOutcome } from '../runs/report/tool';

const CUT_SHORT: ToolOutcome = { failed: true, stderr: '' };

/** A package's fuses forbid running Electron as plain Node. */
export const startUtilityProcess: StartTool = async (args, started, signal) => {
  await app.whenReady();
  if (signal?.aborted) return CUT_SHORT;
  const tool = utilityProcess.fork(packagePath('dist', 'tool.cjs'), [...args], {
    serviceName: 'Crosscheck job',
  });
  const end = (): void => void tool.kill();
  signal?.addEventListener('abort', end);
  tool.once('spawn', () => (signal?.aborted ? end() : started(tool.pid)));
  const outcome = await new Promise<ToolOutcome>((resolve) => {
    tool.once('message', resolve).once('exit', () => resolve(CUT_SHORT));
  });
  signal?.removeEventListener('abort', end);
  end();
  return outcome;
};
