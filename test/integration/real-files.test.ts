import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapIndexedReader } from '@mcap/core';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { AUTHORS_COLUMNS } from '#test/jetcat-capture';
import { corpus, describeWith } from '#test/needs';
import { crosscheck, scratchFolder } from '#test/product';

function decode(...path) {
  const result = crosscheck(['decode', corpus(...path)]);
  const readings = result.stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const values = (signal) =>
    readings.filter((reading) => reading.signal === signal).map(({ value }) => value);
  return { ...result, readings, values };
}

describeWith(['corpus'], 'decode of real captures', () => {
  test("the full-throttle run agrees with its authors' decoding, field by field", () => {
    const { values } = decode('jetcat', 'p300-full-throttle.bin');
    expect([values('jetcat1.rpm').length, Math.max(...values('jetcat1.rpm'))]).toEqual([4884, 103_520]);
    const theirs = parse(readFileSync(corpus('jetcat', 'p300-full-throttle.authors-decode.csv')), {
      columns: true,
    });
    expect(theirs.length).toBeGreaterThan(4880);
    for (const [field, column] of Object.entries(AUTHORS_COLUMNS)) {
      // Their first row is the second frame.
      const ours = values(`jetcat1.${field}`).slice(1);
      expect(
        theirs.filter((row, index) => !(Math.abs(row[column] - ours[index]) < 1e-6)),
        field,
      ).toEqual([]);
    }
  });

  test.each([
    ['p300-serial-steps.bin', 3056],
    ['p300-failed-starts.bin', 1655],
    ['p300-010d-no-effect.bin', 279],
    ['p300-leading-zeros.bin', 273],
  ])('%s has %i live frames', (name, count) => {
    expect(decode('jetcat', name).values('jetcat1.rpm')).toHaveLength(count);
  });

  test.each([
    'candumpSample2.txt',
    'candumpSample3.txt',
    'merrimac-ydwg-2020.raw',
    'sleipner-slink-thruster.raw',
  ])('the boat bus in %s gives no readings, and the user is asked', (name) => {
    expect(decode('nmea2000', name)).toMatchObject({
      status: 1,
      readings: [],
      stderr: expect.stringContaining('--protocol'),
    });
  });

  test("EmpirBus is recognised in canboat's text", () => {
    expect(decode('nmea2000', 'empirbus-plugin-handmade.txt').stderr).toMatch(
      /empirbus on can0\nFrames: 12 decoded/,
    );
  });
});

/** Counted in each file by its lines: classic data frames, then all that `convert` should write. */
const SAMPLES = {
  'can-logs/GVRET_Log.csv': [2000, 2000],
  'can-logs/logfile.asc': [10, 20],
  'can-logs/single_frame_us_locale.asc': [1, 1],
  'can-logs/test_CanErrorFrames.asc': [0, 4],
  'can-logs/test_CanFdMessage.asc': [0, 3],
  'can-logs/test_CanMessage.asc': [2, 2],
  'can-logs/test_CanMessage_V1_0_BUS1.trc': [10, 11],
  'can-logs/test_CanMessage_V1_1.trc': [10, 11],
  'can-logs/test_CanMessage_V1_3.trc': [10, 11],
  'can-logs/test_CanMessage_V2_1.trc': [10, 11],
  'can-logs/test_CanRemoteMessage.asc': [0, 3],
  'nmea2000/candumpSample2.txt': [402, 402],
  'nmea2000/candumpSample3.txt': [2368, 2368],
  'nmea2000/empirbus-plugin-handmade.txt': [12, 12],
  'nmea2000/merrimac-ydwg-2020.raw': [914, 914],
  'nmea2000/sleipner-slink-thruster.raw': [950, 950],
};

const toCandump = (path) => crosscheck(['convert', path, '--to', 'candump']);
const dataFrames = (candump) => [
  ...candump.matchAll(/^\((\S+)\) \S+ ([01]\w{7}#[\dA-F]*|\w{3}#[\dA-F]*)$/gm),
];

describeWith(['corpus'], 'convert of real logs', () => {
  test('leaves no sample out', () => {
    const all = ['can-logs', 'nmea2000'].flatMap((folder) =>
      readdirSync(corpus(folder)).map((name) => `${folder}/${name}`),
    );
    expect(all.sort()).toEqual(Object.keys(SAMPLES).sort());
  });

  test.each(Object.entries(SAMPLES))(
    "%s becomes candump, and MCAP that the library's indexed reader opens",
    async (name, counts) => {
      const { status, stdout, stderr } = toCandump(corpus(name));
      expect([status, dataFrames(stdout).length, stdout.split('\n').length - 1]).toEqual([0, ...counts]);
      expect(stderr).not.toContain('Skipped line');

      const mcap = join(scratchFolder(), 'out.mcap');
      expect(crosscheck(['convert', corpus(name), '--to', 'mcap', '-o', mcap]).status).toBe(0);
      const bytes = readFileSync(mcap);
      const read = async (offset, size) => bytes.subarray(Number(offset), Number(offset + size));
      const reader = await McapIndexedReader.Initialize({
        readable: { size: async () => BigInt(bytes.length), read },
      });
      const channels = [];
      for await (const { channelId } of reader.readMessages()) channels.push(channelId);
      expect(BigInt(channels.length)).toBe(reader.statistics.messageCount);
      expect(toCandump(mcap).stdout).toBe(stdout);
    },
  );
});

/** This python-can takes no comments in a candump log, and stops at the remote frame that ends each TRC 1.x sample. */
const PYTHON_FRAMES = `
import can, io, json, sys
reader = {'asc': can.ASCReader, 'trc': can.TRCReader, 'txt': can.CanutilsLogReader}[sys.argv[1][-3:]]
text = ''.join(line for line in open(sys.argv[1]) if line[0] != '#' and 'RTR' not in line)
print(json.dumps([[m.timestamp, ('%08X#' if m.is_extended_id else '%03X#') % m.arbitration_id + m.data.hex().upper()]
                  for m in reader(io.StringIO(text)) if not (m.is_remote_frame or m.is_error_frame or m.is_fd)]))
`;

describeWith(['corpus', 'pythonCan'], 'python-can', () => {
  test.each(Object.keys(SAMPLES).filter((name) => /\.asc$|V1_0|V1_1|V2_1|Sample3/.test(name)))(
    'finds the same data frames in %s',
    (name) => {
      const theirs = JSON.parse(
        execFileSync('/usr/bin/python3', ['-c', PYTHON_FRAMES, corpus(name)], { encoding: 'utf8' }),
      );
      const ours = dataFrames(toCandump(corpus(name)).stdout).map(([, time, frame]) => [Number(time), frame]);
      const fromFirst = (frames) =>
        frames.map(([time, frame]) => [Math.round((time - frames[0][0]) * 1e6), frame]);
      expect(fromFirst(ours)).toEqual(fromFirst(theirs));
    },
  );
});
