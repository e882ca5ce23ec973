import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { removableMounts } from '#electron/files/drives';
import { blockAt, columnOf, FINE } from '#electron/runs/recording/envelope';
import { gridFor } from '#electron/runs/recording/overview';
import { RecordingWriter } from '#electron/runs/recording/writer';
import { openForViewing } from '#electron/runs/replay/open-file';
import { Player } from '#electron/runs/replay/player';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import {
  libraryMessages,
  originOf,
  recordingOf,
  recordScenario,
  savedAs,
  turbineStretches,
} from '#test/recording';

async function open(path) {
  const recording = await openForViewing({ path, name: 'test' });
  onTestFinished(() => recording.close());
  await expect.poll(() => recording.progress, { timeout: 50_000 }).toBe(null);
  return recording;
}

/** What a page holds, frame after frame. A signal with nothing to say is the same as one never mentioned. */
function screenOf(player) {
  let [readings, topics] = [{}, {}];
  return () => {
    const { update, snapshot, playback } = player.takeFrame();
    readings = { ...(snapshot ? {} : readings), ...update.readings };
    topics = { ...(snapshot ? {} : topics), ...update.topics };
    const said = Object.entries(readings).filter(([, { status }]) => status !== 'unavailable');
    return { t: playback.t, state: playback.state, readings: Object.fromEntries(said), topics };
  };
}

function rangesOf(recording, from, to, signal = 'jetcat1.rpm') {
  const grid = gridFor(from, to, 100);
  const column = recording.overview.read(grid, [signal]).columns.get(signal);
  return Array.from({ length: grid.count }, (_, index) => ({
    t: grid.start + index * grid.bucketMs,
    low: column[2 * index],
    high: column[2 * index + 1],
  }));
}

describe('a replay', () => {
  it.each(['flight', 'battery-failure', 'turbine-hot-start'])(
    'shows after any seek in %s what it shows when it plays there',
    async (scenario) => {
      const recording = await open(await recordScenario(findScenario(scenario), 45_000));
      const played = new Player(recording, 'played');
      const look = screenOf(played);
      const screens = [];
      while (screens.length < 230) {
        played.tick(193);
        screens.push(look());
      }
      expect(Object.keys(screens.at(-1).readings).length).toBeGreaterThan(5);

      const sought = new Player(recording, 'sought');
      const lookAfterSeek = screenOf(sought);
      for (const expected of fc.sample(fc.constantFrom(...screens), { seed: 2, numRuns: 15 })) {
        sought.steer({ seekTo: expected.t });
        expect(lookAfterSeek()).toEqual(expected);
      }
    },
  );

  it('follows its speed, pauses on a step, and withdraws its numbers past the end', async () => {
    const path = savedAs('ramp.mcap', await recordingOf(turbineStretches(20_000, (t) => 40_000 + t)));
    const player = new Player(await open(path), 'ramp');
    const look = screenOf(player);
    const after = (transport, ms) => {
      player.steer(transport);
      player.tick(ms);
      const { t, state, readings } = look();
      return [t, state, readings['jetcat1.rpm'].value];
    };
    expect(after({ speed: 50 }, 100)).toEqual([5000, 'playing', 45_000]);
    expect(after({ speed: 0.1 }, 100)).toEqual([5010, 'playing', 45_000]);
    expect(after({ stepMs: -1000 }, 100)).toEqual([4010, 'paused', 44_000]);
    expect(after({ seekTo: 1e9 }, 100)).toEqual([20_000, 'paused', 60_000]);
    expect(after({ playing: true }, 1000)).toEqual([20_000, 'ended', null]);
    expect(after({ stepMs: -100 }, 100)).toEqual([19_900, 'paused', 59_900]);
  });

  it("uses today's decoders on a recording that another build made", async () => {
    // Its inputs say 70,000 rpm, but what was made of them at the time says 50,000.
    const pieces = [];
    const writer = new RecordingWriter(originOf(), { append: (bytes) => pieces.push(bytes) });
    const block = blockAt(0, FINE);
    columnOf(block, 'jetcat1.rpm').fill(50_000);
    for (const input of turbineStretches(9000, () => 70_000)[0].inputs) writer.input(input);
    writer.trend(block);
    writer.end(9000);
    const wrong = Buffer.concat(pieces);

    expect((await open(savedAs('same.mcap', wrong))).summary().maxima['jetcat1.rpm']).toBe(50_000);
    wrong.write('"build":"former"', wrong.indexOf('"build":"source"'));
    expect((await open(savedAs('former.mcap', wrong))).summary().maxima['jetcat1.rpm']).toBe(70_000);
  });
});

describe('trends', () => {
  const HOUR = 3_600_000;
  const SPIKE_AT = 1_234_500;
  const rpmAt = (t) =>
    t > 2_000_000 && t < 2_200_000 ? null : t === SPIKE_AT ? 99_990 : t === 3_000_000 ? 10 : 50_000;
  let hour;
  beforeAll(
    async () => void (hour = savedAs('hour.mcap', await recordingOf(turbineStretches(HOUR, rpmAt)))),
    120_000,
  );

  it('keeps the peak and the dip of a single frame, however far it is thinned', async () => {
    const recording = await open(hour);
    for (const [from, to] of [
      [0, HOUR],
      [SPIKE_AT - 300_000, SPIKE_AT + 300_000],
      [SPIKE_AT - 5000, SPIKE_AT + 5000],
    ]) {
      const peaks = rangesOf(recording, from, to).filter(({ high }) => high > 50_000);
      expect(peaks.map(({ high }) => high)).toEqual([99_990]);
      expect(Math.abs(peaks[0].t - SPIKE_AT)).toBeLessThan((to - from) / 40);
    }
    expect(rangesOf(recording, 0, HOUR).filter(({ low }) => low < 50_000)).toMatchObject([{ low: 10 }]);
  });

  it('leaves a gap where there was no data, and nowhere else', async () => {
    const gaps = rangesOf(await open(hour), 0, HOUR).filter(({ low }) => Number.isNaN(low));
    expect(gaps.map(({ t }) => t)).toEqual([2_040_000, 2_080_000, 2_120_000, 2_160_000]);
  });

  it('reaches the last second of a recording that was cut short', async () => {
    const bytes = await recordingOf(turbineStretches(30_000, (t) => 40_000 + t));
    const { data } = libraryMessages(bytes).filter(({ topic }) => topic === '/crosscheck/inputs')[4 * 28];
    const recording = await open(savedAs('cut.mcap', bytes.subarray(0, bytes.indexOf(Buffer.from(data)))));
    expect(recording.summary()).toMatchObject({
      finished: false,
      durationMs: 28_000,
      maxima: { 'jetcat1.rpm': 68_000 },
    });
  });
});

describe('the fixture of format 1', () => {
  it('still opens, with its readings, marks and date', async () => {
    const path = 'test/fixtures/recording-v1.mcap';
    const recording = await open(path);
    const player = new Player(recording, 'v1', Infinity);
    const { readings } = player.takeFrame().update;
    // The values as the build that made the file wrote them out for other tools.
    const written = libraryMessages(readFileSync(path)).filter(({ topic }) => topic === '/engine1');
    const { rpm } = Object.assign({}, ...written.map(({ data }) => JSON.parse(Buffer.from(data).toString())));

    expect(recording.file.opening.header).toMatchObject({ format: 1, mode: 'simulation' });
    expect(readings['engine1.rpm'].value).toBeCloseTo(rpm, -2.5);
    expect(recording.outline().moments).toMatchObject([{ kind: 'mark', text: 'Level in the cruise' }]);
    expect(recording.summary().finished).toBe(true);
  });
});

describe('export destinations', () => {
  it('are the drives that a desktop or a user has mounted', () => {
    const table = [
      '/dev/sda2 / ext4 rw 0 0',
      'tmpfs /media tmpfs rw 0 0',
      '/dev/sdb1 /media/pilot/MY\\040STICK vfat rw 0 0',
      '/dev/sdc1 /run/media/pilot/CARD exfat rw 0 0',
      '/dev/sda3 /mediaserver ext4 rw 0 0',
    ];
    expect(removableMounts(table.join('\n'))).toEqual(['/media/pilot/MY STICK', '/run/media/pilot/CARD']);
  });
});
