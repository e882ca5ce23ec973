// JetCat's binary frames, written from the maker's text. It imports nothing of the product's.

const [FLAG, ESCAPE] = [0x7e, 0x7d];

const COMMANDS = {
  0x102: 'rpm',
  0x103: 'thrust',
  0x107: 'shaft',
  0x108: 'shaft',
  0x10c: 'timeout',
};
const SCALES = { rpm: 10, thrust: 0.01 };

/** CRC-16/KERMIT, a bit at a time. */
const CRC_TABLE = Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  return crc;
});
const crcOf = (bytes) => bytes.reduce((crc, byte) => (crc >> 8) ^ CRC_TABLE[(crc ^ byte) & 0xff], 0);

export function frameOf(address, descriptor, sequence, data) {
  const packet = [address, descriptor >> 8, descriptor & 0xff, sequence, data.length].concat(data);
  const crc = crcOf(packet);
  packet.push(crc >> 8, crc & 0xff);
  const frame = [FLAG];
  for (const byte of packet) {
    if (byte === FLAG || byte === ESCAPE) frame.push(ESCAPE, byte ^ 0x20);
    else frame.push(byte);
  }
  frame.push(FLAG);
  return new Uint8Array(frame);
}

/** Throws unless the bytes are one whole command. */
export function readCommand(frame) {
  const packet = [];
  for (let at = 1; at < frame.length - 1; at++)
    packet.push(frame[at] === ESCAPE ? frame[++at] ^ 0x20 : frame[at]);
  const [address, high, low, sequence, length, first, second, crcHigh, crcLow] = packet;
  const isFramed = frame[0] === FLAG && frame.indexOf(FLAG, 1) === frame.length - 1;
  if (
    !isFramed ||
    length !== 2 ||
    packet.length !== 9 ||
    crcOf(packet.slice(0, 7)) !== crcHigh * 256 + crcLow
  )
    throw new Error(`not a command: ${Buffer.from(frame).toString('hex')}`);
  const [descriptor, raw] = [high * 256 + low, first * 256 + second];
  const name =
    descriptor === 0x101 ? (['stop', 'start'][raw] ?? 'mode') : (COMMANDS[descriptor] ?? 'setting');
  return { address, sequence, name, value: raw * (SCALES[name] ?? 1) };
}

/** Where each message has the fields that matter here, counting from 1 as the maker does. */
const LAYOUTS = {
  short: { descriptor: 1, length: 26, state: 15, airspeed: 21 },
  long: { descriptor: 1, length: 46, state: 23, airspeed: 36, mode: 42 },
  second: { descriptor: 2, length: 20, mode: 20 },
};

export function telemetry(layout, address, sequence, { state, mode, setpoint, percent, kmh }) {
  const at = LAYOUTS[layout];
  const data = new Array(at.length).fill(0);
  const putWord = (byte, value) => {
    data[byte - 1] = Math.round(value) >> 8;
    data[byte] = Math.round(value) & 0xff;
  };
  if (at.mode) data[at.mode - 1] = mode;
  if (at.state) {
    data[at.state - 1] = state;
    putWord(1, setpoint / 10);
    putWord(3, percent * 100);
    putWord(5, setpoint / 10);
    putWord(7, percent * 100);
    putWord(9, 6000);
    putWord(at.state + 1, 1200);
    putWord(at.airspeed, kmh * 10);
  }
  return frameOf(address, at.descriptor, sequence, data);
}
