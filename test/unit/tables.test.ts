import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { BOATS, FRAME, NEAREST, registerToys, toyFrame } from '#test/toy';

await registerToys();
const { Feed } = await import('#electron/core/feed');
const { Screens } = await import('#electron/core/screens');
const { writeMcap } = await import('#electron/runs/export/mcap');
const { openForViewing } = await import('#electron/runs/replay/open-file');
const { Player } = await import('#electron/runs/replay/player');
const { NO_TABLES, withChanges } = await import('#shared/contract/rows');
const { Pipeline } = await import('#shared/pipeline/pipeline');
const { candumpOf, openContent, written } = await import('#test/logs');
const { Rig } = await import('#test/pipeline');
const { savedAs } = await import('#test/recording');
const { Inbox } = await import('../../renderer/store/inbox');
const { rowsOf, watchRows } = await import('../../renderer/store/tables');

const rangesIn = (rows) => rows && Object.fromEntries([...rows].map(([key, { range }]) => [key, range]));

let rig;
const see = (boat, range) => rig.receive('toy90=a', toyFrame(FRAME.boat, boat, range));
const changes = ({ name } = BOATS) =>
  (rig.pipeline.takeUpdate().rows ?? []).flatMap(([table, ...change]) => (table === name ? [change] : []));

beforeEach(() => {
  rig = new Rig();
});

describe('a table in the pipeline', () => {
  test('sends a row when it is new, changed, taken away or lapsed, and at no other time', () => {
    see(1, 50);
    see(2, 60);
    expect(changes()).toEqual([
      ['1', { range: 50 }],
      ['2', { range: 60 }],
    ]);
    rig.wait(500);
    see(1, 50);
    see(2, 61);
    expect(changes()).toEqual([['2', { range: 61 }]]);
    rig.receive('toy90=a', toyFrame(FRAME.boatGone, 2));
    expect(changes()).toEqual([['2', null]]);
    rig.wait(999);
    expect(rig.pipeline.takeUpdate()).toEqual(expect.objectContaining({ validForMs: 151 }));
    expect(rig.get('harbour.boats').value).toBe(1);
    rig.wait(1);
    expect(changes()).toEqual([['1', null]]);
  });

  test('gives up the longest unheard row at its cap, and says so for as long as that would have lived', () => {
    for (const boat of [1, 2, 3, 1, 4]) {
      rig.wait(100);
      see(boat, 50);
    }
    expect(changes().map(([key]) => key)).toEqual(['3', '1', '4']);
    rig.wait(699);
    expect(rig.get('harbour.crowded').value).toBe(1);
    rig.wait(1);
    expect(rig.get('harbour.crowded').value).toBe(0);
  });

  test('is not crowded by rows that have lapsed', () => {
    for (let boat = 0; boat < 10; boat++) {
      rig.wait(400);
      see(boat, 50);
      expect(rig.get('harbour.crowded').value).toBe(0);
    }
  });

  test("can be a monitor's, which keeps its first rows and is empty once it is no longer set", () => {
    [70, 50, 60].forEach((range, boat) => see(boat, range));
    expect(changes(NEAREST)).toEqual([
      ['1', { range: 50 }],
      ['2', { range: 60 }],
    ]);
    expect(changes(NEAREST)).toEqual([]);
    rig.wait(1000);
    expect(changes(NEAREST)).toEqual([
      ['1', null],
      ['2', null],
    ]);
  });

  test('carries on from a checkpoint with its ages and its order, and is empty after one that has no tables', () => {
    for (const boat of [9, 5, 1]) {
      see(boat, 50);
      rig.wait(100);
    }
    const checkpoint = JSON.parse(JSON.stringify(rig.pipeline.checkpoint()));
    rig.pipeline = new Pipeline(checkpoint);
    see(7, 50);
    expect(changes().map(([key]) => key)).toEqual(['5', '1', '7']);
    rig.wait(800);
    expect(changes()).toEqual([['5', null]]);
    rig.pipeline = new Pipeline({ ...checkpoint, tables: undefined });
    expect(changes()).toEqual([]);
  });
});

describe('a table on a page', () => {
  let screens, feed, connection, updates, drawn, stopWatching;
  const pass = (snapshot = false) => feed.apply(rig.pipeline.takeUpdate(), snapshot);
  const answer = () => {
    vi.advanceTimersByTime(60);
    connection.acknowledge();
  };

  beforeEach(() => {
    vi.useFakeTimers();
    vi.stubGlobal('document', { hidden: true, addEventListener() {} });
    const inbox = new Inbox();
    [screens, feed, updates, drawn] = [new Screens(), new Feed('live', async () => ({})), [], []];
    screens.show(feed);
    see(1, 50);
    see(2, 60);
    pass(true);
    connection = screens.connect('page', false, (message) => {
      if (message.type !== 'update') return;
      updates.push(message);
      inbox.receive(JSON.parse(JSON.stringify(message)), 0);
    });
    stopWatching = watchRows(BOATS, (rows) => drawn.push(rangesIn(rows)));
  });
  afterEach(() => {
    stopWatching();
    screens.close();
    vi.useRealTimers();
    vi.unstubAllGlobals();
  });

  test('is whole on connecting, and is drawn again only when it changes', () => {
    rig.receive('toy90=a', toyFrame(FRAME.tank, 1, 40));
    pass();
    answer();
    see(2, 61);
    pass();
    answer();
    expect(updates).toHaveLength(3);
    expect(drawn).toEqual([
      { 1: 50, 2: 60 },
      { 1: 50, 2: 61 },
    ]);
  });

  test('that is slow hears nothing of rows that came and went meanwhile', () => {
    for (let boat = 3; boat < 200; boat++) {
      see(1, 50);
      see(boat, 70);
      pass();
    }
    answer();
    expect(updates[1].rows.filter(([table]) => table === BOATS.name).map(([, key]) => key)).toEqual([
      '2',
      '198',
      '199',
    ]);
    expect(drawn.at(-1)).toEqual({ 1: 50, 198: 70, 199: 70 });
  });

  test('loses what a new worker does not have', () => {
    rig = new Rig();
    see(3, 70);
    pass(true);
    answer();
    expect(drawn.at(-1)).toEqual({ 3: 70 });
    expect(rangesIn(rowsOf(NEAREST))).toEqual({ 3: 70 });
  });

  test('is withdrawn when the feed stops, which is not the same as empty', () => {
    vi.advanceTimersByTime(700);
    rig.wait(1000);
    pass();
    answer();
    expect(drawn).toEqual([{ 1: 50, 2: 60 }, null, {}]);
  });
});

test('a replay has the rows of its time after any seek, and none past its end', async () => {
  const frames = Array.from({ length: 41 }, (_, tick) => [
    300 * tick + 50 * Math.sign(tick),
    'can0',
    toyFrame(FRAME.boat, tick, tick),
  ]);
  const log = await openContent(candumpOf(frames), { protocols: ['toy90'] });
  const path = savedAs('boats.mcap', await written((write) => writeMcap(log, write)));
  const recording = await openForViewing({ path, name: 'boats' });
  onTestFinished(() => recording.close());
  const player = new Player(recording, 'boats');
  let tables = NO_TABLES;
  const boatsAfter = (transport) => {
    player.steer(transport);
    const { update, snapshot } = player.takeFrame();
    tables = withChanges(snapshot ? NO_TABLES : tables, update.rows);
    return [...tables.get(BOATS.name).keys()];
  };

  expect(boatsAfter({ seekTo: 10_300 })).toEqual(['32', '33', '34']);
  expect(boatsAfter({ seekTo: 5200 })).toEqual(['15', '16', '17']);
  expect(boatsAfter({ seekTo: 11_000 })).toEqual(['34', '35', '36']);
  for (let tick = 0; tick < 20; tick++) player.tick(200);
  expect(boatsAfter({})).toEqual([]);
});
