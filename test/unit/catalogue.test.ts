import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { FRAME, registerToys, toyFrame } from '#test/toy';

await registerToys();
const { signalList } = await import('#electron/cli/signal-list');
const { writeTable } = await import('#electron/runs/export/csv');
const { writeReadings } = await import('#electron/runs/export/readings');
const { valuesSchema } = await import('#electron/runs/recording/values');
const { RunData } = await import('#electron/runs/report/run-data');
const { BUILT_IN_CATALOGUE, catalogueOf } = await import('#shared/config/catalogue');
const { parseConfig } = await import('#shared/config/document');
const { completeConfig } = await import('#shared/config/schema');
const { createDecoder } = await import('#shared/library/index');
const { Catalogue } = await import('#shared/signals/catalogue');
const { candumpOf, openContent, written } = await import('#test/logs');
const { Rig } = await import('#test/pipeline');
const { panelsOf } = await import('../../renderer/pages/trends/panels');

const CELL = 'toy90.0x1DB_Msg.3rdCell';
const withUnit = (unit) => ({ toy90: { cells: [{ name: '0x1DB_Msg.3rdCell', unit }] } });
const BENCH = withUnit('kgf, net');
const linkAt = (address, more) => ({ protocol: 'toy90', kind: 'socketcan', address, ...more });

describe('names', () => {
  const listed = (label) => ({ label, quantity: 'number' });
  const catalogue = new Catalogue({
    'gdl90.egt#': listed('EGT #'),
    'gdl90#.ahrs2.pitch': listed('Pitch of #'),
    'pdu#.rail#': listed('Rail #'),
    'pdu#.rail9': listed('Spare rail'),
  });

  test.each([
    ['gdl90.egt3', 'EGT 3', 'gdl90', undefined],
    ['gdl907.ahrs2.pitch', 'Pitch of 7', 'gdl90', 7],
    ['pdu12.rail4', 'Rail 4', 'pdu', 12],
    ['pdu12.rail9', 'Spare rail', 'pdu', 12],
  ])('%s is %s', (signal, label, owner, number) => {
    expect(catalogue.label(signal)).toBe(label);
    expect(catalogue.ownerOf(signal)).toBe(owner);
    expect(catalogue.numberedDevice(signal)?.number).toBe(number);
  });

  test.each(['gdl91.egt3', 'gdl907.ahrs3.pitch', 'gdl90.egt', 'pdu.rail1', 'pdu1.rail1.x', 'pdu1x.rail1'])(
    '%s is no signal',
    (signal) => expect(catalogue.describe(signal)).toBeUndefined(),
  );

  test('every built-in family describes its members', () => {
    const families = Object.keys(BUILT_IN_CATALOGUE.signals);
    expect(families.map((family) => BUILT_IN_CATALOGUE.familyOf(family.replaceAll('#', '77')))).toEqual(
      families,
    );
  });

  test("the digits of a protocol's name are no device on the board", () => {
    const rig = new Rig();
    rig.receive('toy90=a', toyFrame(FRAME.tank, 2, 40));
    expect(rig.get('toy90.tank2').value).toBe(40);
    expect(rig.pipeline.board().devices('toy')).toEqual([]);
  });
});

describe("a protocol's options", () => {
  test('are checked as part of the configuration', () => {
    expect(() => parseConfig('{ "toy90": { "cells": 3 } }')).toThrow(/toy90\.cells/);
    const links = [linkAt('can0', { protocol: 'rotax', toy90: { gain: 2 } })];
    expect(() => parseConfig(JSON.stringify({ links }))).toThrow(/options of toy90/);
  });

  test('reach the decoder of their own link', () => {
    const links = [
      linkAt('can0', { toy90: { gain: 10 } }),
      linkAt('can1', { toy90: { gain: 100 } }),
      linkAt('can2'),
    ];
    const rig = new Rig({ ...BENCH, links });
    const values = links.map(({ address }) => {
      rig.receive(`toy90=socketcan:${address}`, toyFrame(FRAME.cell, 0, 4));
      return rig.get(CELL).value;
    });
    expect(values).toEqual([10, 100, 1]);
  });
});

describe('a signal that the configuration names', () => {
  const config = completeConfig(BENCH);
  const open = () =>
    openContent(candumpOf([0, 1000].map((ms) => [ms, 'can0', toyFrame(FRAME.cell, 0, 5)])), {
      protocols: ['toy90'],
      config,
    });
  const exported = async (writer) => {
    const log = await open();
    return parse(await written((write) => writer(log, write)), { columns: true, bom: true });
  };

  test("is in that configuration's catalogue alone", () => {
    expect(catalogueOf(config).label(CELL)).toBe('Cell 0x1DB_Msg.3rdCell');
    expect(catalogueOf(config).heldUnit('harbour.twice')).toBe('x');
    expect(catalogueOf(completeConfig()).describe(CELL)).toBeUndefined();
    expect(signalList(catalogueOf(config))).toMatch(/3rdCell +kgf, net +5 s/);
  });

  test('has its own lifetime, from the moment that the configuration brings it', () => {
    const rig = new Rig();
    rig.pipeline.feed({ kind: 'config', t: 0, config });
    rig.receive('toy90=a', toyFrame(FRAME.cell, 0, 5));
    rig.wait(4999);
    expect(rig.get('harbour.twice').value).toBe(2.5);
    rig.wait(1);
    expect(rig.get(CELL).status).toBe('stale');
  });

  test('can have a custom alert', () => {
    const alerts = { custom: [{ text: 'Heavy', signal: CELL, when: 'above', limit: 1 }] };
    expect(() => parseConfig(JSON.stringify({ alerts }))).toThrow(/no signal is called/);
    const rig = new Rig(parseConfig(JSON.stringify({ ...BENCH, alerts })));
    rig.receive('toy90=a', toyFrame(FRAME.cell, 0, 5));
    rig.wait(3000);
    expect(rig.raised().map(({ text }) => text)).toEqual(['HEAVY']);
  });

  test('is decoded and exported in its own unit', async () => {
    const reading = { signal: CELL, unit: 'kgf, net' };
    expect(createDecoder('toy90', BENCH).decode(toyFrame(FRAME.cell, 0, 5))).toMatchObject([reading]);
    expect((await exported((log, write) => writeReadings(log, 'csv', write)))[0]).toMatchObject(reading);
    const rows = await exported((log, write) => writeTable(log, { rateHz: 1, signals: [] }, write));
    expect(rows.at(-1)[`${CELL} (kgf, net)`]).toBe('1.25');
    expect(valuesSchema('toy90', catalogueOf(config)).properties['0x1DB_Msg_3rdCell'].description).toMatch(
      /kgf, net$/,
    );
  });

  test('is shown as it is in trends and reports, whatever units the user has chosen', async () => {
    const celsius = completeConfig({ ...withUnit('°C'), units: { temperature: 'F' } });
    const [{ lines }] = panelsOf(
      [CELL],
      { ranges: { [CELL]: [[20, 30]] } },
      celsius.units,
      catalogueOf(celsius),
    );
    expect(lines).toMatchObject([{ unit: { symbol: '°C' }, ranges: [[20, 30]] }]);
    const run = await RunData.read(await open());
    expect(run.figureWithUnit(run.unitOf(CELL), 1.25)).toBe('1.25 kgf, net');
  });
});
