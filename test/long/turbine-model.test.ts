import { expect, it } from 'vitest';
import { explore } from '../models/explore';
import { sabotaged } from '../models/sabotage';
import { frameOf, readCommand } from '../models/turbine/framing';
import { turbineModel } from '../models/turbine/model';

it("frames the model's packets as the maker's example and the captures do", () => {
  expect(Buffer.from(frameOf(5, 0x103, 0x7d, [0x0e, 0x7e])).toString('hex')).toBe(
    '7e0501037d5d020e7d5e8ddf7e',
  );
  expect(readCommand(Buffer.from('7e010102010227105acf7e', 'hex'))).toMatchObject({
    name: 'rpm',
    value: 100_000,
  });
});

it('starts only when armed and held, raises only as asked, and delivers every stop and no other', async () => {
  const { counts, breaches } = await explore(turbineModel(), { sequences: 400, seed: 1 });
  expect(breaches).toEqual({});
  // The sequences prove nothing unless they get engines running, and into trouble.
  for (const what of ['starts', 'rises', 'stops of a run', 'overrides', 'take-overs', 'losses of authority'])
    expect(counts[what], what).toBeGreaterThan(50);
});

it('keeps to the rules in the rare sequences that have found faults', async () => {
  const only = [14_059, 59_388];
  expect((await explore(turbineModel(), { only, seed: 1 })).breaches).toEqual({});
});

it.each([
  ['sends only its first stop', /stop delivered/],
  ['never turns the COM timeout off', /no other stop/],
  ['has a clock that runs fast', /in control|armed and held|no other stop/],
  ['misses the loss of its page', /fails safe/],
])('catches a controller that %s', async (fault, rule) => {
  const model = turbineModel(sabotaged(turbineModel().service, fault));
  const { breaches } = await explore(model, { sequences: 1000, seed: 1, untilBreach: true });
  expect(Object.keys(breaches).join()).toMatch(rule);
});
