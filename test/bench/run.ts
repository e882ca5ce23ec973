// Measures the built product, and prints one table. Arguments name the files in rows/ to run; by default, all.
import { cpus, totalmem } from 'node:os';

/** In the table's order. */
const all = [
  'latency',
  'saturation',
  'display',
  'horizon',
  'map',
  'vision',
  'decode',
  'decode-dbc',
  'start-up',
  'kiosk',
  'memory',
  'flight-failures',
  'engine-failures',
  'turbine',
  'recording',
  'convert',
  'logbook',
];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose from ${all.join(', ')}`);
  process.exit(2);
}

const lineOf = ({ what, target, measured, holds }) =>
  `| ${what} | ${target} | ${measured} | ${holds ? 'yes' : 'no'} |`;

const rows = [];
for (const name of wanted) {
  console.error(`Measuring ${name}`);
  const startedAt = performance.now();
  try {
    const measured = await (await import(`./rows/${name}.ts`)).default();
    for (const row of measured) console.error(lineOf(row));
    console.error(`  in ${Math.round((performance.now() - startedAt) / 1000)} s`);
    rows.push(...measured);
  } catch (error) {
    console.error(error);
    rows.push({ what: name, target: '', measured: 'could not be measured', holds: false });
  }
}

console.log(
  `\n${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}\n`,
);
console.log('| What | Target | Measured | Holds |\n| --- | --- | --- | --- |');
for (const row of rows) console.log(lineOf(row));
process.exit(rows.every(({ holds }) => holds) ? 0 : 1);
