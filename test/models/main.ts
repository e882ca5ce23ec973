// npm run models -- [--sequences N | --only N,N...] [--seed N] [MODEL...]
import { parseArgs } from 'node:util';
import { empirbusModel } from './empirbus/model';
import { explore } from './explore';
import { pduModel } from './pdu/model';
import { turbineModel } from './turbine/model';

const MODELS = { pdu: pduModel(), empirbus: empirbusModel(), turbine: turbineModel() };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sequences: { type: 'string' },
    only: { type: 'string' },
    seed: { type: 'string', default: '1' },
  },
});
const seed = Number(values.seed);
const only = values.only?.split(',').map(Number);
const isUsable = Number(values.sequences ?? 1) >= 1 && [seed, ...(only ?? [])].every(Number.isInteger);
if (!isUsable || !positionals.every((name) => Object.hasOwn(MODELS, name))) {
  console.error(
    `usage: npm run models -- [--sequences N | --only N,N...] [--seed N] [${Object.keys(MODELS).join('|')}]...`,
  );
  process.exit(2);
}

const printRow = (figure, text) =>
  console.log(`${Math.round(figure).toLocaleString('en').padStart(12)}  ${text}`);

for (const name of positionals.length > 0 ? positionals : Object.keys(MODELS)) {
  const sequences = only?.length ?? Number(values.sequences ?? MODELS[name].longForm);
  const before = process.cpuUsage();
  const { counts, breaches } = await explore(MODELS[name], { sequences, seed, only });
  const { user, system } = process.cpuUsage(before);

  console.log(`${name}, seed ${seed}`);
  printRow(sequences, 'sequences');
  for (const what of Object.keys(counts).sort()) printRow(counts[what], what);
  printRow((user + system) / 1e6, 'seconds of CPU');
  const broken = Object.entries(breaches);
  if (broken.length === 0) printRow(0, 'breaches');
  else process.exitCode = 1;
  for (const [rule, { numbers, stories }] of broken)
    printRow(numbers.length, `breaches of "${rule}" (--only ${numbers}), such as\n${stories.join('\n\n')}\n`);
}
