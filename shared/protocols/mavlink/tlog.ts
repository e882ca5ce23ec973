import type { StampedFormat } from '../protocol';
import { isStart, lengthOf, packetOf } from './framing';

const STAMP_BYTES = 8;
const LATEST_US = Date.UTC(2200, 0) * 1000;
const SAMPLE_BYTES = 4096;

const createReader: StampedFormat['createReader'] = () => {
  let rest = new Uint8Array(0);
  let isInStep = false;
  return (chunk, emit) => {
    const bytes = new Uint8Array(rest.length + (chunk?.length ?? 0));
    bytes.set(rest);
    bytes.set(chunk ?? [], rest.length);
    const view = new DataView(bytes.buffer);
    let [at, lastUs]: [number, number | undefined] = [0, undefined];
    while (at + STAMP_BYTES + 3 <= bytes.length) {
      const from = at + STAMP_BYTES;
      const timeUs = view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4);
      const end = from + lengthOf(bytes.subarray(from, from + 3));
      const isRecord = isStart(bytes[from]) && timeUs < LATEST_US;
      if (isRecord && end > bytes.length && chunk) break;
      const packet = bytes.slice(from, isRecord ? end : from);
      const isSound = isRecord && packetOf([...packet]) !== null;
      if (isSound) emit((lastUs = timeUs), packet);
      // An empty heartbeat with no CRC stands for the damage, so that the decoder counts it and loses nothing.
      else if (isInStep && lastUs !== undefined) emit(lastUs, Uint8Array.of(0xfe, 0, 0, 0, 0, 0, 0, 0));
      isInStep = isSound;
      at = isSound ? end : at + 1;
    }
    rest = bytes.slice(at);
  };
};

/** A ground station's log: each packet behind its time, in big-endian microseconds. */
export const tlog: StampedFormat = {
  id: 'tlog',
  title: 'MAVLink telemetry log',
  createReader,
  recognises(head) {
    const sample = head.subarray(0, SAMPLE_BYTES);
    const startsWithStamp = sample[0] === 0 && isStart(sample[STAMP_BYTES]);
    let [dated, all] = [0, 0];
    createReader()(sample, (timeUs, packet) => {
      all += STAMP_BYTES + packet.length;
      if (timeUs > Date.UTC(2005, 0) * 1000) dated += STAMP_BYTES + packet.length;
    });
    return (startsWithStamp ? all : dated) > 0.8 * sample.length;
  },
};
