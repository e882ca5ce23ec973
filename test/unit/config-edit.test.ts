import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { editText } from '#shared/documents/edit';
import { JsoncDocument } from '#shared/documents/jsonc';
import { shapeOf } from '#shared/documents/shape';

const read = (text) => JSON.parse(JSON.stringify(new JsoncDocument(text).value));

const COMMENTED = `// Ours
{
  "a": 1, // about a
  // above b
  "b": [1, 2, 3],
  "c": true // about c
}
`;

test('a changed value leaves every other character alone', () => {
  expect(editText(COMMENTED, [{ path: ['b', 1], value: 20 }])).toBe(COMMENTED.replace('2', '20'));
});

test('a new key goes after the comment on the last one, with the sections that lead to it', () => {
  expect(editText(COMMENTED, [{ path: ['d', 'e'], value: 'x' }])).toBe(
    COMMENTED.replace('true // about c', 'true, // about c\n  "d": {\n    "e": "x"\n  }'),
  );
});

test('a new key follows the tabs and line ends of the file', () => {
  expect(editText('{\r\n\t"a": 1,\r\n}', [{ path: ['b'], value: [2] }])).toBe(
    '{\r\n\t"a": 1,\r\n\t"b": [\r\n\t\t2\r\n\t]\r\n}',
  );
});

test('a removed key takes its line, and no comment', () => {
  expect(editText(COMMENTED, [{ path: ['b'] }])).toBe(COMMENTED.replace('  "b": [1, 2, 3],\n', ''));
});

test('one item of a default list changes, and the rest stay', () => {
  const shape = shapeOf(z.object({ gauges: z.array(z.string()).default(['rpm', 'oil', 'fuel']) }));
  expect(read(editText('{}', [{ path: ['gauges', 1] }], shape))).toEqual({ gauges: ['rpm', 'fuel'] });
});

test('any edits to any layout give the same data as editing the data, and keep every comment', () => {
  const gap = fc.constantFrom('', ' ', '\n  ', '\r\n', ' /* note, } */ ', ' // note, ]\n');
  const TOKENS = '{ "a":1 , "list" : [ 1 , 2 , 3 ? ] , "inner" : { "x":1 ? } ? }'.split(' ');
  const layout = fc
    .tuple(fc.array(gap, { minLength: TOKENS.length, maxLength: TOKENS.length }), fc.constantFrom('', ','))
    .map(([gaps, trailing]) =>
      TOKENS.map((token, index) => token.replace('?', trailing) + gaps[index]).join(''),
    );
  const path = fc.constantFrom(['a'], ['b'], ['list', 0], ['list', 2], ['inner', 'x'], ['inner', 'y']);
  const edits = fc.array(fc.record({ path, value: fc.constantFrom(undefined, 7, 'a "b"', { deep: [1] }) }));
  const comments = (text) => text.match(/note/g)?.length;

  fc.assert(
    fc.property(layout, edits, (text, changes) => {
      const expected = read(text);
      for (const { path, value } of changes) {
        const parent = path.length > 1 ? expected[path[0]] : expected;
        const key = path.at(-1);
        if (Array.isArray(parent)) parent.splice(key, 1, ...(value === undefined ? [] : [value]));
        else parent[key] = value;
      }
      const edited = editText(text, changes);
      expect(read(edited)).toEqual(expected);
      expect(comments(edited)).toBe(comments(text));
    }),
    { seed: 8, numRuns: 500 },
  );
});
