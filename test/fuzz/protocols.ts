import assert from 'node:assert/strict';
import { parkedWorld } from '#electron/simulator/scenario';
import { SCENARIOS } from '#electron/simulator/registry/index';
import { Simulation } from '#electron/simulator/simulation';
import { catalogueOf } from '#shared/config/catalogue';
import { completeConfig } from '#shared/config/schema';
import { encodePacket } from '#shared/protocols/jetcat/index';
import { encodeFrame } from '#shared/protocols/gdl90/index';
import { encodePacket as encodeMavlink, ID } from '#shared/protocols/mavlink/index';
import { encodeSentence } from '#shared/protocols/nmea/index';
import { openDecoder } from '#shared/protocols/protocol';

const SIMULATED_MS = 3000;
const PAYLOADS_PER_SAMPLE = 6;

const scenariosWith = ({ id }) =>
  SCENARIOS.filter((scenario) =>
    scenario.devices({ world: parkedWorld(), commanded: false }).some(({ protocol }) => protocol === id),
  );

/** Valid samples come from the simulator, so a protocol is fuzzed once a scenario has one of its devices. */
export const isSimulated = (protocol) => scenariosWith(protocol).length > 0;

let trafficByProtocol;

/** One of each kind of message that any scenario's devices send, a few to a list. */
export function simulatedTraffic(protocolId) {
  if (!trafficByProtocol) {
    trafficByProtocol = new Map();
    const keep = ({ protocol }, payload) => {
      if (!trafficByProtocol.has(protocol)) trafficByProtocol.set(protocol, new Map());
      const kind =
        'id' in payload ? `${payload.id}/${payload.data.length}/${payload.data[2]}` : payload.length;
      trafficByProtocol.get(protocol).set(kind, payload);
    };
    for (const scenario of SCENARIOS) new Simulation(scenario, false, keep).advance(SIMULATED_MS);
  }
  const payloads = [...trafficByProtocol.get(protocolId).values()];
  return payloads.map((_, at) => payloads.slice(at, at + PAYLOADS_PER_SAMPLE));
}

/** A frame as bytes that can be mutated: a flag and the identifier, the length, and eight bytes of data. */
const FRAME_BYTES = 13;

function packFrame({ id, extended, data }) {
  const packed = Buffer.alloc(FRAME_BYTES);
  packed.writeUInt32BE(id + (extended ? 2 ** 31 : 0));
  packed.set([data.length, ...data], 4);
  return packed;
}

function unpackFrames(input) {
  const frames = [];
  for (let at = 0; at + FRAME_BYTES <= input.length; at += FRAME_BYTES) {
    const extended = input[at] >= 0x80;
    const data = new Uint8Array(input.subarray(at + 5, at + 5 + (input[at + 4] % 9)));
    frames.push({ id: input.readUInt32BE(at) % 2 ** (extended ? 29 : 11), extended, data });
  }
  return frames;
}

/** Each packet as it stands, and its payload as another type, which reaches those that no scenario sends. */
function mavlinkPackets(input) {
  const ids = Object.values(ID);
  const packets = [];
  for (let at = input.indexOf(0xfd); at >= 0 && at + 12 <= input.length; at = input.indexOf(0xfd, at + 10)) {
    const payload = input.subarray(at + 10, at + 10 + input[at + 1]);
    for (const id of [input[at + 7], ids[(at + input.length) % ids.length]])
      packets.push(encodeMavlink({ system: input[at + 5], component: input[at + 6], id, payload }));
  }
  return packets;
}

/** The bytes cut in two, then again with a sound checksum, without which no mutant would reach the fields. */
function serialPayloads(input, protocolId) {
  const cut = input.length % 37;
  const resealed = input
    .toString('latin1')
    .split('\x7e')
    .filter((frame) => frame.length >= 7 && frame.length < 200)
    .map((frame) => Buffer.from(frame, 'latin1'))
    .map((frame) =>
      encodePacket({
        address: frame[0],
        descriptor: frame.readUInt16BE(1),
        sequence: frame[3],
        data: frame.subarray(5, -2),
      }),
    );
  const text = input.toString('latin1');
  const frames = text.split('\x7e').map((frame) => encodeFrame(Buffer.from(frame.slice(0, -2), 'latin1')));
  const sentences = (text.match(/(?<=\$)[^*$]+/g) ?? []).map(encodeSentence);
  const own =
    { jetcat: resealed, gdl90: frames, nmea: sentences, mavlink: mavlinkPackets(input) }[protocolId] ?? [];
  return [input.subarray(0, cut), input.subarray(cut), ...own];
}

export function protocolTarget(protocol) {
  const can = protocol.medium === 'can';
  const configs = scenariosWith(protocol).map(({ config }) => completeConfig(config));
  let decoded, config;
  const sink = {
    reading(signal, { status, value }) {
      assert(catalogueOf(config).describe(signal), 'a signal that is not in the catalogue');
      assert(status === 'ok' || status === 'degraded' ? Number.isFinite(value) : value === null, 'a value');
    },
    confirm() {},
    row() {},
    endFrame: (outcome) => (decoded ||= outcome === 'decoded'),
  };
  return {
    samples: () =>
      simulatedTraffic(protocol.id).map((payloads) =>
        Buffer.concat(can ? payloads.map(packFrame) : payloads),
      ),
    parse(input) {
      const payloads = can ? unpackFrames(input) : serialPayloads(input, protocol.id);
      config = configs[input.length % configs.length];
      const decode = openDecoder(protocol, config);
      decoded = false;
      // What comes before the first line end is dropped, as half a line.
      if (protocol.id === 'lines') decode(Buffer.from('\n'), sink, 0);
      payloads.forEach((payload, index) => decode(payload, sink, 10 * index));
      protocol.recognises(payloads);
      return decoded;
    },
  };
}
