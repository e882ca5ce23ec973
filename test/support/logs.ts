import { readLog } from '#electron/runs/logs/open';
import { transcribe } from '#electron/runs/recording/transcribe';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint } from '#shared/pipeline/pipeline';
import { encodeTelemetry, MESSAGES } from '#shared/protocols/jetcat/index';
import { encodeMessage } from '#shared/protocols/rotax/index';

/** Rotax Lane A at 5,000 rpm, then a 29-bit frame of three bytes 100 ms later. */
export const SAMPLE_FRAMES = ['1F4#01020000459C4000', '18EA0E21#16F001'];

/** Those two frames in each text format. The gateways' formats have no 11-bit identifiers. */
export const SAMPLE_LOGS = {
  'candump log': `(1700000000.100000) can0 1F4#01020000459C4000
(1700000000.200000) can0 18EA0E21#16F001
`,
  'candump screen': ` (1700000000.100000)  can0       1F4   [8]  01 02 00 00 45 9C 40 00   '....E.@.'
 (1700000000.200000)  can0  RX - -  18EA0E21   [3]  16 F0 01
`,
  asc: `date Tue Nov 14 10:13:20.000 pm 2023
base hex  timestamps absolute
no internal events logged
Begin Triggerblock Tue Nov 14 10:13:20.000 pm 2023
   0.000000 Start of measurement
   0.100000 1  1F4             Rx   d 8 01 02 00 00 45 9C 40 00  Length = 240015 BitCount = 124 ID = 500
   0.200000 CANFD   1 Tx   18EA0E21x   0 0 3  3 16 F0 01   140000  73   200040 7a60 0 0 0 0
End TriggerBlock
`,
  'trc 1.0': `;    Start time: 14.11.2023 22:13:20.000
     1)       100      01F4  8  01 02 00 00 45 9C 40 00
     2)       200  18EA0E21  3  16 F0 01
`,
  'trc 1.2': `;$FILEVERSION=1.2
;$STARTTIME=45244.9259259259
     1)       100.000 1  Rx        01F4  8  01 02 00 00 45 9C 40 00
     2)       200.000 1  Tx    18EA0E21  3  16 F0 01
`,
  'trc 2.0': `;$FILEVERSION=2.0
;$STARTTIME=45244.9259259259
;$COLUMNS=N,O,T,I,d,l,D
      1       100.000 DT     01F4 Rx 8  01 02 00 00 45 9C 40 00
      2       200.000 DT 18EA0E21 Rx 3  16 F0 01
`,
  gvret: `Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8
100000,000001F4,false,Rx,0,8,01,02,00,00,45,9C,40,00,
200000,18EA0E21,true,Rx,0,3,16,F0,01,00,00,00,00,00,
`,
  ydraw: `22:13:20.100 R 09F80116 01 02 00 00 45 9C 40 00
22:13:20.200 T 18EA0E21 16 F0 01
`,
  canboat: `2023-11-14T22:13:20.100Z,2,129025,22,255,8,01,02,00,00,45,9c,40,00
2023-11-14T22:13:20.200Z,6,59904,33,14,3,16,f0,01
`,
};

export function frameText({ id, extended, data, special }) {
  const identifier = id.toString(16).padStart(extended ? 8 : 3, '0');
  return `${identifier}#${Buffer.from(data).toString('hex')}`.toUpperCase() + (special ? ` ${special}` : '');
}

/** Bytes in memory as a file that arrives in chunks. */
function memorySource(content, chunkBytes = 65_536) {
  const whole = Buffer.from(content);
  async function* chunks() {
    for (let at = 0; at < whole.length; at += chunkBytes) yield whole.subarray(at, at + chunkBytes);
  }
  return { name: 'sample', chunks: chunks(), progress: () => undefined, close() {} };
}

export const openContent = (content, options = {}) =>
  readLog(memorySource(content, options.chunkBytes), options);

export async function drain(log) {
  const inputs = [];
  for await (const batch of log.batches) for (const input of batch) inputs.push(input);
  const traffic = inputs.filter(({ kind }) => kind === 'traffic');
  const frames = traffic.filter(({ payload }) => 'id' in payload).map(({ payload }) => frameText(payload));
  return { log, inputs, traffic, frames, times: traffic.map(({ t }) => t) };
}

export const readContent = async (content, options = {}) => drain(await openContent(content, options));

/** Traffic as `candump -l` would write it. Each entry is `[milliseconds, channel, frame]`. */
export const candumpOf = (entries) =>
  entries
    .map(
      ([ms, channel, frame]) =>
        `(${(1_700_000_000 + ms / 1000).toFixed(6)}) ${channel} ${frameText(frame)}\n`,
    )
    .join('');

/** Runs one of the writers, and gives what it wrote. */
export async function written(writer) {
  const parts = [];
  await writer(async (data) => void parts.push(Buffer.from(data)));
  return Buffer.concat(parts);
}

const CRUISE = {
  rpm: 5000,
  fuelFlow: 9,
  manifoldPressure: 880,
  oilPressure: 3500,
  oilTemperature: 100,
  coolantTemperature: 90,
  egt1: 800,
};

/** Both lanes of a Rotax at 10 Hz, as entries for `candumpOf`. `changes` gives values for a time in seconds. */
export function rotaxTraffic(channel, seconds, changes = () => ({})) {
  return Array.from({ length: 10 * seconds }, (_, tick) =>
    Object.entries({ ...CRUISE, ...changes(tick / 10) }).flatMap(([signal, value]) =>
      ['a', 'b'].map((lane) => [100 * tick, channel, encodeMessage({ engine: 1, lane }, signal, value)]),
    ),
  ).flat();
}

/** A JetCat's live message at 10 Hz. A value in a spell may be a function of the seconds since the spell began. */
export function turbineCapture(spells) {
  const packets = spells.flatMap(({ seconds, ...fields }) =>
    Array.from({ length: 10 * seconds }, (_, tick) => {
      const values = Object.entries(fields).map(([name, value]) => [
        name,
        typeof value === 'function' ? value(tick / 10) : value,
      ]);
      return encodeTelemetry(1, 0, MESSAGES.live, { batteryVoltage: 12, ...Object.fromEntries(values) });
    }),
  );
  return Buffer.concat(packets);
}

/** A recording of a log's traffic, with what main would have logged beside it. */
export async function recordingOf(content, { config = {}, events = [], mode = 'live' } = {}) {
  const { inputs, log } = await readContent(content);
  const parts = [];
  const run = { start: firstCheckpoint(completeConfig(config)), mode, startEpochMs: log.startEpochMs };
  await transcribe(
    { ...run, stretches: [{ inputs: [], events }, { inputs }] },
    { append: (bytes) => parts.push(Buffer.from(bytes)) },
  );
  return Buffer.concat(parts);
}
