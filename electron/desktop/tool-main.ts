// One file command, in a utility process. Such a process never ends by itself, and may lose its last output.
import { format } from 'node:util';
import { COMMANDS } from '../cli/commands';
import { createProgram, runProgram } from '../cli/program';
import type { ToolOutcome } from '../runs/report/tool';

let stderr = '';
console.error = (...what: unknown[]) => void (stderr += `${format(...what)}\n`);

const program = createProgram();
for (const register of COMMANDS) register(program);
void runProgram(program, process.argv.slice(2)).then(() =>
  process.parentPort.postMessage({ failed: Boolean(process.exitCode), stderr } satisfies ToolOutcome),
);
