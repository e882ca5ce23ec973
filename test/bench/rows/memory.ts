import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { PAGE_NAMES } from '#shared/config/display';
import { steerReplay } from '#shared/ipc/replay';
import { scratchFolder } from '#test/product';
import { recordScenario } from '#test/recording';
import { Aircraft } from '../aircraft';
import { memoryOf } from '../processes';
import { unsharedElectron } from '../runtimes';
import { median } from '../statistics';
import { openUnwatched } from '../unwatched';

const LIMIT_MB = 400;
const PAGE_CHANGES = 500;
const HOURS = 10;
const SPEED = 50;

/** Garbage collection makes a sawtooth, so flat means that the last quarter's median is within this of the second's. */
const FLAT_WITHIN = 1.05;

function row(what, samples) {
  const quarter = (index) =>
    median(samples.slice((samples.length * index) / 4, (samples.length * (index + 1)) / 4));
  const [early, late, peak] = [quarter(1), quarter(3), Math.max(...samples)];
  return {
    what,
    target: `${LIMIT_MB} MB, flat`,
    measured: `${early.toFixed(0)} MB, then ${late.toFixed(0)} MB; peak ${peak.toFixed(0)} MB`,
    holds: peak <= LIMIT_MB && late <= early * FLAT_WITHIN,
  };
}

const openUnshared = (app, args) => openUnwatched(app, args, scratchFolder(), unsharedElectron());

async function pageChanges() {
  const aircraft = await new Aircraft().start([], openUnshared);
  const { page, child } = aircraft.desktop;
  const atRest = memoryOf(child.pid);
  const samples = [];
  const visited = new Set();
  for (let change = 0; change < PAGE_CHANGES; change++) {
    for (const type of ['keyDown', 'keyUp'])
      await page.send('Input.dispatchKeyEvent', { type, key: 'PageDown' });
    await sleep(200);
    visited.add(await page.evaluate(() => document.querySelector('main').dataset.page));
    if (change % 5 === 0) samples.push(memoryOf(child.pid));
  }
  await aircraft.stop();
  assert.equal(visited.size, PAGE_NAMES.length, 'Not every page was shown.');
  return [
    {
      what: 'Memory of all processes (PSS), flight page, all five devices live',
      target: `${LIMIT_MB} MB`,
      measured: `${atRest.toFixed(0)} MB`,
      holds: atRest <= LIMIT_MB,
    },
    row(`Memory over ${PAGE_CHANGES} page changes`, samples),
  ];
}

async function longReplay(recording) {
  const { page, child, stop } = await openUnshared('.', ['--replay', recording]);
  await page.boxOf('[data-signal="engine1.rpm"][data-status=ok]');
  const faster = JSON.stringify({
    type: 'command',
    id: 0,
    name: steerReplay.name,
    payload: { speed: SPEED },
  });
  await page.evaluate((command) => window.crosscheck.send(command), faster);
  const samples = [];
  const playing = () => page.evaluate(() => document.querySelector('[aria-label=Pause]') !== null);
  for (; await playing(); await sleep(2000)) samples.push(memoryOf(child.pid));
  await stop();
  assert(samples.length * 2000 * SPEED > 0.9 * HOURS * 3_600_000, 'The replay ended early.');
  return row(`Memory over ${HOURS} hours of flight replayed at ${SPEED}×`, samples);
}

export default async function () {
  const recording = await recordScenario(findScenario('flight'), HOURS * 3_600_000);
  // Neither is timed, so they share the machine.
  return (await Promise.all([pageChanges(), longReplay(recording)])).flat();
}
