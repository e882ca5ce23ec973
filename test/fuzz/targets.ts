import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parseLinks } from '#electron/cli/launch';
import { readBenchProfile } from '#electron/services/control/bench-profiles/read-profile';
import { writeMcap } from '#electron/runs/export/mcap';
import { decodeText } from '#electron/files/decode-text';
import { SlcanParser } from '#electron/links/slcan/codec';
import { TEXT_FORMATS } from '#electron/runs/logs/formats/registry';
import { TextLog } from '#electron/runs/logs/text-log';
import { parseConfig } from '#shared/config/document';
import { linkId } from '#shared/config/links';
import { EXAMPLE_CHECKLISTS } from '#shared/checklists/example';
import { parseChecklists } from '#shared/checklists/parse';
import { completeConfig } from '#shared/config/schema';
import { PROTOCOLS } from '#shared/protocols/registry/index';
import { openContent, SAMPLE_LOGS, written } from '#test/logs';
import { scratchFolder } from '#test/product';
import { blfSamples, dbcFileTarget, mf4Samples } from './dbc';
import { formulaTarget, printedLinesTarget } from './sensors';
import { routeTarget } from './routes';
import { logbookTarget } from './logbook';
import { MAP_FILE_TARGETS } from './map-files';
import { MAP_TARGETS } from './map-formats';
import { messageTarget } from './messages';
import { isSimulated, protocolTarget, simulatedTraffic } from './protocols';
import { indexTarget, liveRecordings, packedTarget } from './recordings';
import { checkpointTarget, savedStateTarget } from './state';

// A target has valid `samples`, and a `parse` that says whether it found anything. It may throw only an `InputError`.

const config = completeConfig();

function checkFrame({ id, extended, data, special }) {
  assert(
    Number.isInteger(id) && id >= 0 && id < 2 ** (extended || special === 'error' ? 29 : 11),
    'identifier',
  );
  assert(data.length <= (special === 'fd' ? 64 : 8), 'length');
}

const slcan = {
  samples: () => [
    't1F4801020000459C4000\rz\r\x07T18EA0E21316F001ABCD\r\n',
    'r1232\rV1013\rd1239000000000000000000000000\r',
  ],
  parse(input) {
    const frames = [];
    new SlcanParser((frame) => frames.push(frame)).push(input);
    frames.forEach(checkFrame);
    return frames.some(({ special }) => special !== 'error');
  },
};

const RARER_LINES = {
  candump: [
    '(2023-11-14 22:13:20.1) can1 123##1AABB R\n(000.000000) can0 123 [2] remote request\n20000004#00\n',
  ],
  asc: ['base dec timestamps relative\n1.0 1 Name Rx d 1 7 ID = 501x\n1.0 1 ErrorFrame\n0.1 2 100 Rx r 8\n'],
  trc: [
    ';$FILEVERSION=2.1\n;$COLUMNS=N,O,T,B,I,d,R,L,D\n1 1.0 FB 1 0300 Rx - 2 AA BB\n2 2.0 RR 1 0704 Rx - 1\n',
  ],
  'python-can': [
    'timestamp,arbitration_id,extended,remote,error,dlc,data\n1.5,0x137ff00,1,0,0,8,AAAAAKd5Ljs=\n2,0x1,0,1,0,2,\n',
  ],
  savvycan: ['ID,Data Bytes\n0000021A,FE 36 12 FE 69 05 07 AD \n18EA0E21,16 F0 01 \n'],
  gvret: ['"Time Stamp";ID;Extended;Bus;LEN;D1\n"1";210;FALSE;0;1;A\n'],
};

const samplesOf = (id) => [
  ...Object.entries(SAMPLE_LOGS).flatMap(([name, text]) => (name.startsWith(id) ? text : [])),
  ...(RARER_LINES[id] ?? []),
];

/** One reader, with no other format to fall back on. */
const textTarget = (format) => ({
  samples: () => samplesOf(format.id),
  async parse(input) {
    const log = new TextLog('sample', format, input.toString().split('\n'));
    let found = false;
    for await (const frames of log.frames({ head: input, chunks: () => [input] })) {
      for (const { timeUs, frame } of frames) {
        assert(timeUs === undefined || Number.isSafeInteger(timeUs), 'time');
        checkFrame(frame);
        found = true;
      }
    }
    assert.doesNotMatch(log.skipped.examples.join(), /\p{Cc}/u);
    return found;
  },
});

/** The whole way in: gzip, encodings, telling the format, telling the protocol, and the timeline. */
const fileTarget = (samples) => ({
  samples,
  async parse(input) {
    let now = 0;
    let found = false;
    for await (const inputs of (await openContent(input, { config })).batches) {
      for (const { t, kind, payload } of inputs) {
        assert(t >= now && t < 1e12, 'time');
        now = t;
        if (kind !== 'traffic') continue;
        if ('id' in payload) checkFrame(payload);
        found = true;
      }
    }
    return found;
  },
});

const logs = Object.values(SAMPLE_LOGS);

const textsIn = (folder) => readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`));

const link = {
  samples: () => ['rotax=socketcan:can0\nkanardia=slcan:COM3', 'jetcat=serial:/dev/serial/by-path/pci-0:1'],
  parse(input) {
    const texts = input.toString().split('\n');
    const spelt = parseLinks(texts).map((link) => linkId(link) + (link.baudRate ? `@${link.baudRate}` : ''));
    const plain = (text) => text.replace(/@0+(?=\d+$)/, '@');
    assert.deepEqual(spelt.map(plain), texts.map(plain));
    return true;
  },
};

let scratch;
const folder = () => (scratch ??= scratchFolder());

export const TARGETS = {
  ...Object.fromEntries(
    PROTOCOLS.filter(isSimulated).map((protocol) => [protocol.id, protocolTarget(protocol)]),
  ),
  slcan,
  ...MAP_TARGETS,
  ...MAP_FILE_TARGETS,
  'printed-lines': printedLinesTarget,
  formula: formulaTarget,
  'dbc-file': dbcFileTarget,
  blf: fileTarget(blfSamples),
  mf4: fileTarget(mf4Samples),
  checklists: {
    samples: () => [
      EXAMPLE_CHECKLISTS,
      'Start\n===\n| a | b |\n|-|-|\n| **Oil** | (live: a.b 1 to 2 bar) |\n',
    ],
    parse: (input) => parseChecklists(input.toString()).length > 0,
  },
  ...Object.fromEntries(TEXT_FORMATS.map((format) => [format.id, textTarget(format)])),
  capture: fileTarget(() => simulatedTraffic('jetcat').map((payloads) => Buffer.concat(payloads))),
  'flight-log': fileTarget(() => textsIn('test/fixtures/flight-logs')),
  'any-log': fileTarget(() => [...logs, Buffer.from(`\ufeff${logs[0]}`, 'utf16le'), gzipSync(logs[0])]),
  mcap: fileTarget(async () => {
    const log = await openContent(logs[0], { protocols: ['rotax'] });
    return [await written((write) => writeMcap(log, write)), ...liveRecordings()];
  }),
  'mcap-index': indexTarget(folder),
  'mcap-packed': packedTarget(),
  checkpoint: checkpointTarget,
  'saved-state': savedStateTarget(folder),
  logbook: logbookTarget(folder),
  message: messageTarget(),
  link,
  route: routeTarget,
  configuration: {
    samples: () => [
      readFileSync('test/fixtures/config-version-1.jsonc'),
      ...textsIn('assets/presets').map(
        (preset) => `// A comment\n${JSON.stringify(JSON.parse(preset).config ?? {}, null, 1)}`,
      ),
    ],
    parse: (input) => Boolean(parseConfig(decodeText(input), 'sample')),
  },
  profile: {
    samples: () => textsIn('assets/profiles'),
    parse: (input) => Boolean(readBenchProfile(input, 'sample')),
  },
};
