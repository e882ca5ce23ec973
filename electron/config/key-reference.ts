import { configShape } from '#shared/config/document';
import { expectation } from '#shared/documents/problem';
import { alternativesOf, type Shape } from '#shared/documents/shape';

const line = (...cells: string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

function childrenOf(key: string, shape: Shape): { key: string; shape: Shape; required?: boolean }[] {
  return alternativesOf(shape).flatMap(({ properties = {}, required, items, additionalProperties }) => [
    ...Object.entries(properties).map(([name, child]) => ({
      key: key ? `${key}.${name}` : name,
      shape: child,
      required: required?.includes(name),
    })),
    ...(typeof items === 'object' && !Array.isArray(items) ? [{ key: `${key}[]`, shape: items }] : []),
    ...(typeof additionalProperties === 'object' ? [{ key: `${key}.*`, shape: additionalProperties }] : []),
  ]);
}

function rowsOf(key: string, shape: Shape, required = false): string[] {
  const children = childrenOf(key, shape).flatMap((child) => rowsOf(child.key, child.shape, child.required));
  const written = shape.default === undefined ? '' : JSON.stringify(shape.default);
  const standard = required ? 'required' : written && written !== '{}' ? `\`${written}\`` : '';
  const onlyHolds = children.length > 0 && shape.properties && !shape.description && !standard;
  return onlyHolds
    ? children
    : [line(`\`${key}\``, expectation(shape, Infinity), standard, shape.description ?? ''), ...children];
}

function table(rows: readonly string[]): string[] {
  return [line('Key', 'Value', 'Default', 'Meaning'), line('---', '---', '---', '---'), ...rows, ''];
}

/** The manual's page of every key. */
export function keyReference(): string {
  const keys = childrenOf('', configShape());
  const isSection = ({ shape }: { shape: Shape }): boolean =>
    shape.type === 'object' || shape.type === 'array';
  return [
    '# Configuration keys',
    '',
    '`npm run docs` writes this page from the schema. `[]` stands for an item of a list, and `*` for a key of your choice.',
    'Numbers are in the unit given here or in the name of the key, whatever `units` puts on screen.',
    '',
    ...table(keys.filter((top) => !isSection(top)).flatMap(({ key, shape }) => rowsOf(key, shape))),
    ...keys.filter(isSection).flatMap(({ key, shape }) => [`## ${key}`, '', ...table(rowsOf(key, shape))]),
  ].join('\n');
}
