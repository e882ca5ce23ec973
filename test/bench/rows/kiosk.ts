import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { Framebuffer, isSky } from '#test/framebuffer';
import { CLI, end, endAtExit, scratchFolder } from '#test/product';
import { startDisplay } from '#test/screens';
import { Aircraft, SKY } from '../aircraft';
import { memoryOf, ownMemoryOf } from '../processes';
import { unsharedElectron, unsharedNode } from '../runtimes';
import { median } from '../statistics';

const LIMIT_MB = 310;
const SETTLE_MS = 15_000;
const SAMPLES = 30;

export default async function () {
  const aircraft = new Aircraft();
  const config = await aircraft.plug();
  const display = await startDisplay('1280x800', { pixels: true });
  const child = spawn(unsharedNode(), [CLI, '--kiosk', '--config', config, '--data-dir', scratchFolder()], {
    env: { ...display.env, ELECTRON_OVERRIDE_DIST_PATH: unsharedElectron() },
    stdio: 'ignore',
  });
  endAtExit(child);
  await new Framebuffer(display.pixels).until(SKY, isSky);
  aircraft.swing();
  await sleep(SETTLE_MS);
  const samples = [];
  for (; samples.length < SAMPLES; await sleep(1000)) samples.push(memoryOf(child.pid));
  const first = ownMemoryOf(child.pid);
  await end(child);
  await Promise.all([display.stop(), aircraft.stop()]);

  const peak = Math.max(...samples);
  return [
    {
      what: 'Memory of everything that `crosscheck --kiosk` starts, with no map data',
      target: `${LIMIT_MB} MB`,
      measured: `median ${median(samples).toFixed(0)} MB, peak ${peak.toFixed(0)} MB; the first process ${first.toFixed(0)} MB`,
      holds: peak <= LIMIT_MB,
    },
  ];
}
