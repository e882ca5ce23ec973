import { CATALOGUE } from '#shared/signals/catalogue';
import { LIFETIME } from '#shared/signals/signal';
import { heldUnit } from '#shared/signals/units';

type Row = readonly [signal: string, unit: string, lifetime: string, label: string];

const HEADINGS: Row = ['Signal', 'Unit', 'Lifetime', 'Label'];

function lifetimeInWords(lifetimeMs: number | undefined): string {
  if (lifetimeMs === undefined) return 'resolved';
  return lifetimeMs === LIFETIME.forever ? 'the run' : `${lifetimeMs / 1000} s`;
}

const ROWS = Object.entries(CATALOGUE).map(([signal, { quantity, lifetimeMs, label }]): Row => {
  return [signal, heldUnit(quantity), lifetimeInWords(lifetimeMs), label];
});

export function signalList(): string {
  const widths = HEADINGS.map((heading, column) =>
    Math.max(heading.length, ...ROWS.map((row) => row[column]?.length ?? 0)),
  );
  const line = (row: Row): string => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return [HEADINGS, ...ROWS].map((row) => `${line(row).trimEnd()}\n`).join('');
}

export function signalReference(): string {
  const ownerOf = ([signal]: Row): string => /^[a-z]+/.exec(signal)?.[0] ?? signal;
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const sections = [...new Set(ROWS.map(ownerOf))].flatMap((owner) => [
    '',
    `## ${owner}`,
    '',
    line(HEADINGS),
    line(HEADINGS.map(() => '---')),
    ...ROWS.filter((row) => ownerOf(row) === owner).map(([signal, ...rest]) =>
      line([`\`${signal}\``, ...rest]),
    ),
  ]);
  return [
    '# Signals',
    '',
    '`npm run docs` writes this page from the catalogue. A `#` stands for a number: an engine, an address or a cylinder.',
    'A device signal goes stale after its lifetime. A resolved signal is what the pilot sees, and lives as long as its source.',
    ...sections,
    '',
  ].join('\n');
}
