import { expect, test } from 'vitest';
import { groupPages } from '../../renderer/frame/page-groups';

test('a few pages each have a button', () => {
  const offered = ['turbine', 'trends', 'buses', 'setup'];
  expect(groupPages(offered)).toEqual({ direct: offered, grouped: [] });
});

test('of many pages, those that are watched stay one press away', () => {
  const watched = ['flight', 'map', 'engine', 'lanes', 'turbine', 'power', 'checklists'];
  const others = ['custom', 'trends', 'logbook', 'buses', 'setup'];
  expect(groupPages([...watched, ...others])).toEqual({ direct: watched, grouped: others });
});
