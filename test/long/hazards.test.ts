import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { replay } from '../hazards/campaign';
import { HAZARDS } from '../hazards/hazards';
import { INSTALLATIONS } from '../hazards/installations';
import { PHASES } from '../hazards/phases';
import { FAULTS, planFlight } from '../hazards/plan';

const FLIGHTS = 120;

function firstSeed(matches) {
  for (let seed = 1; ; seed++) if (matches(planFlight(seed))) return seed;
}

describe('the hazard campaign', () => {
  // Bundled, as the long form is, it flies several times as fast.
  it(`finds no breach in ${FLIGHTS} flights`, async () => {
    const command = ['scripts/run-ts.js', 'test/hazards/run.ts', '--flights', `${FLIGHTS}`];
    const { stdout } = await promisify(execFile)(process.execPath, command).catch((failure) => failure);
    expect(stdout.split('\n').filter((line) => line.startsWith('Flight '))).toEqual([]);
    expect(stdout).toMatch(/^All( +[1-9]\d*){5} +0$/m);
  }, 180_000);

  it('meets every kind of hazard, fault, installation and phase in them', () => {
    const plans = Array.from({ length: FLIGHTS }, (_, index) => planFlight(index + 1));
    const met = (keyOf) => new Set(plans.flatMap((plan) => keyOf(plan) ?? []));
    expect(met(({ hazard }) => hazard?.kind)).toEqual(
      new Set(Object.values(HAZARDS).map(({ kind }) => kind)),
    );
    expect(met(({ fault }) => fault?.how)).toEqual(new Set(FAULTS));
    expect(met(({ installation }) => installation)).toEqual(new Set(Object.keys(INSTALLATIONS)));
    expect(met(({ phase }) => phase)).toEqual(new Set(Object.keys(PHASES)));
  });

  it.each([
    ['unbroken-delay', ({ hazard, fault }) => hazard?.name === 'oil pressure surging' && !fault],
    [
      'rpm-only-phase',
      ({ hazard, fault, fit }) =>
        hazard?.name === 'oil pressure lost' &&
        !fit.buses &&
        fault?.sensor === 'rpm' &&
        fault.how === 'zero' &&
        fault.at < hazard.at,
    ],
  ])('fails with %s put back', (way, matches) => {
    const seed = firstSeed(matches);
    expect(replay(seed, [way]).story).toMatch(/verdict: breach: oil pressure \w+: silent/);
    expect(replay(seed).story).toMatch(/verdict: warned: (ENG \d )?OIL PRESS LOW/);
  });
});
