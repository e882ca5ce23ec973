import { expect, test } from 'vitest';
import { configShape } from '#shared/config/document';
import { labelOf } from '../../renderer/pages/setup/form/words';

function* namesakes({ properties = {}, items }, path) {
  const labels = Object.entries(properties).map(([key, shape]) => labelOf([...path, key], shape));
  yield* labels.filter((label, place) => labels.indexOf(label) < place).map((label) => [...path, label]);
  for (const [key, shape] of Object.entries(properties)) yield* namesakes(shape, [...path, key]);
  if (items) yield* namesakes(items, [...path, 0]);
}

test('no two settings side by side have the same label, once their units are taken off', () => {
  expect([...namesakes(configShape(), [])]).toEqual([]);
  expect([...namesakes({ properties: { rampMs: {}, rampPercent: {} } }, [])]).toEqual([['Ramp']]);
});
