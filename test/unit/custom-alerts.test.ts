import { expect, test } from 'vitest';
import { alertsTopic } from '#shared/monitor/alert';
import { encodeKanardia } from '#shared/protocols/kanardia/index';
import { Rig } from '#test/pipeline';

const COLD = { text: 'Ice likely', signal: 'kanardia.oat', when: 'below', limit: 3, delaySeconds: 2 };

function hold(rig, temperature, ms) {
  for (let waited = 0; waited < ms; waited += 100) {
    rig.receive('kanardia=a', encodeKanardia('oat', temperature));
    rig.wait(100);
  }
}

const shown = (rig, text = 'ICE LIKELY') => rig.topic(alertsTopic).find((alert) => alert.text === text);

test('an alert of the user’s own comes after its delay, and goes when the value is back', () => {
  const rig = new Rig({ alerts: { custom: [COLD] } });
  hold(rig, 4, 3000);
  hold(rig, 2, 1800);
  expect(shown(rig)).toBeUndefined();
  hold(rig, 2, 500);
  expect(shown(rig)).toMatchObject({ level: 'caution' });
  hold(rig, 4, 2500);
  expect(shown(rig)).toBeUndefined();
});

test('missing data neither raises it nor clears it', () => {
  const rig = new Rig({ alerts: { custom: [COLD] } });
  rig.wait(5000);
  expect(shown(rig)).toBeUndefined();
  hold(rig, 2, 2500);
  rig.wait(10_000);
  expect(shown(rig)).toMatchObject({ noData: true });
});

test('one for the air stays away on the ground', () => {
  const rig = new Rig({ alerts: { custom: [{ ...COLD, during: 'airborne' }] } });
  hold(rig, 2, 5000);
  expect(shown(rig)).toBeUndefined();
});

test.each([
  ['advisory', 'advisory'],
  ['off', undefined],
])('a built-in alert can be set to %s', (level, expected) => {
  const rig = new Rig({ alerts: { overrides: [{ text: 'disk full', level }] } });
  rig.pipeline.feed({ kind: 'condition', t: 0, id: 'disk', alert: { text: 'DISK FULL', level: 'caution' } });
  rig.wait(500);
  expect(shown(rig, 'DISK FULL')?.level).toBe(expected);
});
