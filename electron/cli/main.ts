import { createProgram, runProgram } from './program';
import { COMMANDS } from './commands';
import { registerDesktop } from './desktop';

const program = createProgram();
registerDesktop(program);
for (const register of COMMANDS) register(program);
void runProgram(program, process.argv.slice(2));
