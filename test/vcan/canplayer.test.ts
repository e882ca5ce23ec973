import { execFileSync, spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SAMPLE_FRAMES, SAMPLE_LOGS } from '#test/logs';
import { describeWith } from '#test/needs';
import { crosscheck, end, scratchFolder } from '#test/product';

describeWith(['vcan', 'canUtils'], 'can-utils', () => {
  test('plays a converted log, and what its candump prints reads back the same', async () => {
    const folder = scratchFolder();
    const [asc, log] = [join(folder, 'in.asc'), join(folder, 'out.log')];
    writeFileSync(asc, `${SAMPLE_LOGS.asc}0.21 1 100 Rx r 2\n0.22 1 7FF Rx d 0\n`);
    expect(crosscheck(['convert', asc, '--to', 'candump', '-o', log]).status).toBe(0);

    const listener = spawn('candump', ['-ta', '-x', 'vcan0']);
    onTestFinished(() => end(listener));
    let screen = '';
    listener.stdout.on('data', (chunk) => (screen += chunk));
    const probeIsHeard = () => {
      execFileSync('cansend', ['vcan0', '001#']);
      return screen !== '';
    };
    await expect.poll(probeIsHeard).toBe(true);
    execFileSync('canplayer', ['-I', log, 'vcan0=can1']);
    await expect.poll(() => screen).toMatch(/7FF.*\n/);

    const { stdout } = crosscheck(['convert', '-', '--to', 'candump'], { input: screen });
    const frames = stdout.match(/\S+#\S*/g).filter((frame) => frame !== '001#');
    expect(frames).toEqual([...SAMPLE_FRAMES, '100#R2', '7FF#']);
  });
});
