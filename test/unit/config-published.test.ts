import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchemaText } from '#electron/config/json-schema';
import { keyReference } from '#electron/config/key-reference';
import { readPresets } from '#electron/config/presets';
import { readConfig } from '#electron/config/read-config';
import { parseConfig } from '#shared/config/document';
import { findProtocol } from '#shared/protocols/registry/index';

/** The formatter pads tables and escapes marks, which changes no word. */
const words = (markdown) => markdown.replace(/\\|-{3,}|\s/g, '').replaceAll('_', '*');

test('the shipped JSON Schema is the schema of this release (npm run docs writes it)', () => {
  expect(JSON.parse(readFileSync('assets/config.schema.json', 'utf8'))).toEqual(JSON.parse(jsonSchemaText()));
});

test('the manual lists the keys of this release (npm run docs writes it)', () => {
  expect(words(readFileSync('docs/reference/configuration-keys.md', 'utf8'))).toBe(words(keyReference()));
});

test('the example in the manual is valid', () => {
  const [, example] = /```jsonc\n([^]*?)```/.exec(readFileSync('docs/reference/configuration.md', 'utf8'));
  expect(parseConfig(example).links).toHaveLength(2);
});

test('a version 1 file opens, and means what it meant', () => {
  expect(readConfig('test/fixtures/config-version-1.jsonc')).toMatchObject({
    allowControl: false,
    links: [{ address: 'can0' }, { serialNumber: '0042' }, { bitrate: 57600 }],
    units: { temperature: 'F', speed: 'kt' },
    engines: [
      { preset: '915iS', limits: { oilTemperatureMax: 125, egtSplitMax: null }, gauges: ['rpm', 'egt'] },
    ],
    fuel: { tanks: [{ capacity: 50, low: 8 }], reserve: 12 },
    flight: { speeds: { neverExceedKt: 122 } },
    turbine: { failSafe: 'stop', limits: { maxEgt: 800 } },
    empirbus: { circuits: [{ name: 'Strobe', kind: 'switch' }] },
    alerts: { custom: [{ limit: 3, level: 'caution' }] },
  });
});

test.each(readPresets())('the preset $id is valid, with control off', ({ config, connections }) => {
  expect(parseConfig(JSON.stringify(config)).allowControl).toBe(false);
  expect(connections.filter(({ protocol }) => !findProtocol(protocol))).toEqual([]);
});
