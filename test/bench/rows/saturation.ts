import { setTimeout as sleep } from 'node:timers/promises';
import { encodeMessage, LANES, MESSAGES } from '#shared/protocols/rotax/index';
import { Aircraft } from '../aircraft';
import { flood, pduFrame, recordedFrames, stopTimes } from '../load';
import { median, spread } from '../statistics';

const BITRATE = 1_000_000;
/** Eight bytes of data, with the gap between frames and no stuff bits. */
const FRAME_BITS = { standard: 111, extended: 131 };
const LIMIT_MS = 50;

/** The simulated ECU leaves the service code at 0, so this tells our frames from its own. */
const MARK = 0xa5;

const laneFrame = (lane) => (count) => {
  const frame = encodeMessage({ engine: 1, lane }, 'ecuHours', 100 + count / 100);
  frame.data[2] = MARK;
  return frame;
};

const isFlood = ({ id, data }) =>
  id === pduFrame(0).id || (LANES.some((lane) => id === MESSAGES.ecuHours[lane]) && data[2] === MARK);

export default async function () {
  const aircraft = await new Aircraft().start(['--allow-control']);
  aircraft.swing();
  const lanes = [...aircraft.cables].filter(([{ protocol }]) => protocol === 'rotax');
  const floods = [
    ...lanes.map(([, cable], index) => flood(cable, BITRATE / FRAME_BITS.standard, laneFrame(LANES[index]))),
    flood(aircraft.cables.get(aircraft.bus('pdu')), BITRATE / FRAME_BITS.extended, pduFrame),
  ];
  await sleep(3000);
  const shown = await aircraft.latencies(30);
  const stops = await stopTimes(aircraft);
  const ends = floods.map((end) => end());
  await sleep(1000);
  await aircraft.stop();

  const sent = ends.reduce((sum, end) => sum + end.sent, 0);
  const lost = sent - (await recordedFrames(aircraft.desktop.dataDir, isFlood));
  const waited = Math.max(...ends.map(({ waitedMs }) => waitedMs));
  const slowest = Math.max(...stops);
  return [
    {
      what: 'Three saturated 1 Mbit/s buses, recording',
      target: 'no frame lost',
      measured: `${lost} of ${sent.toLocaleString('en')} lost; longest wait for a port ${waited.toFixed(0)} ms; to pixels, median ${median(shown).toFixed(0)} ms`,
      holds: lost === 0,
    },
    {
      what: 'Stop pressed until its bytes are on the wire, under that load',
      target: `${LIMIT_MS} ms`,
      measured: `${spread(stops)}, slowest of ${stops.length} ${slowest.toFixed(0)} ms`,
      holds: slowest <= LIMIT_MS,
    },
  ];
}
