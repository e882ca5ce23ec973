import { BUILT_IN_CATALOGUE, catalogueOf } from '#shared/config/catalogue';
import { completeConfig } from '#shared/config/schema';
import { withMoreTexts } from '#shared/protocols/dbc/options';
import { heldUnitOf, type Catalogue } from '#shared/signals/catalogue';
import { LIFETIME } from '#shared/signals/signal';
import { readGivenDbc, reportDbcProblems } from '../config/dbc-files';
import { readConfig } from '../config/read-config';
import type { FileOptions } from './file-options';

type Row = readonly [signal: string, unit: string, lifetime: string, label: string];

const HEADINGS: Row = ['Signal', 'Unit', 'Lifetime', 'Label'];

export function catalogueFor(options: FileOptions): Catalogue {
  if (options.config === undefined && !options.dbc) return BUILT_IN_CATALOGUE;
  const dbc = readGivenDbc(options.dbc);
  const config =
    options.config === undefined ? withMoreTexts(completeConfig(), dbc) : readConfig(options.config, dbc);
  reportDbcProblems(config.dbc.texts);
  return catalogueOf(config);
}

function lifetimeInWords(lifetimeMs: number | undefined): string {
  if (lifetimeMs === undefined) return 'resolved';
  return lifetimeMs === LIFETIME.forever ? 'the run' : `${lifetimeMs / 1000} s`;
}

function rowsOf({ signals }: Catalogue): Row[] {
  return Object.entries(signals).map(([signal, definition]) => [
    signal,
    heldUnitOf(definition),
    lifetimeInWords(definition.lifetimeMs),
    definition.label,
  ]);
}

export function signalList(catalogue: Catalogue): string {
  const rows = rowsOf(catalogue);
  const widths = HEADINGS.map((heading, column) =>
    Math.max(heading.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (row: Row): string => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return [HEADINGS, ...rows].map((row) => `${line(row).trimEnd()}\n`).join('');
}

export function signalReference(catalogue: Catalogue): string {
  const rows = rowsOf(catalogue);
  const ownerOf = ([signal]: Row): string => catalogue.ownerOf(signal);
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const sections = [...new Set(rows.map(ownerOf))].flatMap((owner) => [
    '',
    `## ${owner}`,
    '',
    line(HEADINGS),
    line(HEADINGS.map(() => '---')),
    ...rows
      .filter((row) => ownerOf(row) === owner)
      .map(([signal, ...rest]) => line([`\`${signal}\``, ...rest])),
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
