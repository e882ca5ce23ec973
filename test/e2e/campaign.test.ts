import { expect, it } from 'vitest';
import { describeWith } from '#test/needs';
import { runCampaign } from '../campaign/campaign';
import { FAULTS } from '../campaign/faults';
import { SABOTAGE } from '../campaign/sabotage';

/** A test may share its machine, so it checks that the rules hold and leaves the 200 ms to the long form. */
const SLACK_MS = 4000;
const TIME_LIMIT_MS = 600_000;

describeWith(['electron', 'xvfb', 'socat'], 'the fault campaign', () => {
  it('finds no breach of the three rules under any fault', { timeout: TIME_LIMIT_MS }, async () => {
    const { breaches, faults, counts } = await runCampaign({ seed: 1, slackMs: SLACK_MS });
    expect(breaches).toEqual([]);
    expect(Object.keys(faults).sort()).toEqual(Object.keys(FAULTS).sort());
    for (const checked of ['numbers on screen', 'starts', 'stops pressed', 'frames and chunks recorded'])
      expect(counts[checked], checked).toBeGreaterThan(0);
  });

  it('notices each rule being broken on purpose', { timeout: TIME_LIMIT_MS }, async () => {
    const script = [
      { fault: 'fill disk', protocol: 'kanardia', stop: true },
      { fault: 'silence', protocol: 'rotax' },
    ];
    const { breaches } = await runCampaign({
      seed: 1,
      slackMs: SLACK_MS,
      sabotage: Object.keys(SABOTAGE),
      script,
    });
    expect(breaches.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining([
        '1: old number',
        '1: wrong number',
        '2: unasked command',
        '2: lost stop',
        '3: recording',
      ]),
    );
  });
});
