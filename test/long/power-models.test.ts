import { expect, it } from 'vitest';
import { empirbusModel } from '../models/empirbus/model';
import { explore } from '../models/explore';
import { pduModel } from '../models/pdu/model';
import { sabotaged } from '../models/sabotage';

it.each([
  ['a PDU is written to', pduModel, 'writes'],
  ['an EmpirBus load is switched', empirbusModel, 'commands'],
])('%s once, in time, and only when asked', async (_, model, acts) => {
  const { counts, breaches } = await explore(model(), { sequences: 400, seed: 1 });
  expect(breaches).toEqual({});
  expect(counts[acts]).toBeGreaterThan(250);
});

it.each([
  ['PDU', 'sends twice', pduModel, /once/],
  ['PDU', 'misses the loss of its link', pduModel, /in time/],
  ['PDU', 'forgets to send', pduModel, /works|truthful/],
  ['EmpirBus', 'sends twice', empirbusModel, /paced|asked/],
  ['EmpirBus', 'misses the loss of its link', empirbusModel, /asked|in time/],
  ['EmpirBus', 'misses the loss of its page', empirbusModel, /let go|asked/],
])('the %s model catches a service that %s', async (_, fault, model, rule) => {
  const { breaches } = await explore(model(sabotaged(model().service, fault)), {
    sequences: 1000,
    seed: 1,
    untilBreach: true,
  });
  expect(Object.keys(breaches).join()).toMatch(rule);
});
