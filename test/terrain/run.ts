// npm run terrain -- [--flights 1000] [--seed 1] [--data-dir DIR]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { cannes, flyCrashes, flyLandings, importCannes } from './campaign';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values } = parseArgs({ options: { flights: text('1000'), seed: text('1'), 'data-dir': text('') } });
const [count, seed] = [Number(values.flights), Number(values.seed)];

let dataDir = values['data-dir'];
if (!dataDir) {
  if (!process.env.CROSSCHECK_CORPUS)
    throw new Error('Set CROSSCHECK_CORPUS, or give a --data-dir that has the Cannes tiles.');
  dataDir = mkdtempSync(join(tmpdir(), 'crosscheck-terrain-'));
  process.on('exit', () => rmSync(dataDir, { recursive: true, force: true }));
  await importCannes(process.env.CROSSCHECK_CORPUS, dataDir);
}
const land = cannes(dataDir);

const crashes = flyCrashes(land, count, seed);
const GROUPS = {
  'straight, away from airfields': ({ isStraight, isByField }) => isStraight && !isByField,
  'straight, by an airfield': ({ isStraight, isByField }) => isStraight && isByField,
  'in a steady turn': ({ isStraight }) => !isStraight,
};
for (const [name, isOne] of Object.entries(GROUPS)) {
  const flights = crashes.filter(isOne);
  const lateOnes = flights.filter(({ isLate }) => isLate);
  const broken = flights.filter(({ isBroken }) => isBroken).length;
  console.log(
    `${flights.length} flights into terrain, ${name}: ${lateOnes.length} alerted late, ${broken} with a break in the alert`,
  );
  for (const level of flights.length > 0 ? ['caution', 'warning'] : []) {
    const leads = flights.map((flight) => flight[level]).sort((a, b) => a - b);
    console.log(
      `  ${level}: least ${leads[0].toFixed(0)} s before impact, median ${leads[leads.length >> 1].toFixed(0)} s`,
    );
  }
  for (const { index, kind, caution, warning } of lateOnes)
    console.log(`  ${index}, ${kind}: ${caution.toFixed(0)} s and ${warning.toFixed(0)} s`);
}

const landings = flyLandings(land, count, seed);
const [warned, cautioned] = ['warned', 'cautioned'].map(
  (key) => landings.filter((flight) => flight[key]).length,
);
const used = new Set(landings.map(({ field }) => field)).size;
console.log(
  `${count} circuits and approaches at ${used} of ${land.fields.length} airfields: ${warned} warned, ${cautioned} cautioned`,
);
for (const { index, kind, field, seconds, alerts } of landings.filter(({ alerts }) => alerts.length > 0))
  console.log(
    `  ${index}, ${kind} of ${seconds} s at ${field}: ${alerts.map((alert) => `${alert.text} at ${alert.seconds} s`).join(', ')}`,
  );

const isAnyLate = crashes.some(({ isLate, isStraight }) => isLate && isStraight);
process.exitCode = isAnyLate || warned > 0 || cautioned >= 0.02 * count ? 1 : 0;
