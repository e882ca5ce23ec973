// Runs a TypeScript file that imports the project's source, such as the benchmark.
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { definePipelineHash } from './pipeline-hash.js';

const [file] = process.argv.splice(2, 1);
await runnerImport(resolve(file), { configFile: false, logLevel: 'error', define: definePipelineHash() });
