import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { describeWith } from '#test/needs';

describeWith(['systemd'], 'the kiosk unit', () => {
  test('passes systemd-analyze verify without a remark', () => {
    const { status, stderr } = spawnSync('systemd-analyze', ['verify', './assets/kiosk/crosscheck.service'], {
      encoding: 'utf8',
    });
    expect(stderr).not.toContain('crosscheck.service');
    expect(status).toBe(0);
  });
});
