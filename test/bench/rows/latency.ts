import { setTimeout as sleep } from 'node:timers/promises';
import { Aircraft } from '../aircraft';
import { flood, pduFrame, recordedFrames, stopTimes } from '../load';
import { median, percentile, spread } from '../statistics';

const SAMPLES = 300;
const FRAMES_PER_SECOND = 8000;

export default async function () {
  const aircraft = await new Aircraft().start(['--allow-control']);
  aircraft.swing();
  await aircraft.warmUp();
  const usual = await aircraft.latencies(SAMPLES);
  const endFlood = flood(aircraft.cables.get(aircraft.bus('pdu')), FRAMES_PER_SECOND, pduFrame);
  await sleep(2000);
  const loaded = await aircraft.latencies(SAMPLES);
  const stops = await stopTimes(aircraft);
  const { sent } = endFlood();
  await sleep(1000);
  await aircraft.stop();
  const lost = sent - (await recordedFrames(aircraft.desktop.dataDir, ({ id }) => id === pduFrame(0).id));

  return [
    {
      what: 'Byte written to a pty until its pixels, all five devices live',
      target: 'median 25 ms, 99th 50 ms',
      measured: spread(usual),
      holds: median(usual) <= 25 && percentile(usual, 99) <= 50,
    },
    {
      what: 'The same with 8,000 more frames a second, recording',
      target: 'none lost, latency at most doubled',
      measured: `${lost} of ${sent.toLocaleString('en')} lost; ${spread(loaded)}`,
      holds:
        lost === 0 &&
        [50, 99].every((percent) => percentile(loaded, percent) <= 2 * percentile(usual, percent)),
    },
    {
      what: 'Stop pressed until its bytes are on the wire, under that load',
      target: '99th 50 ms',
      measured: spread(stops),
      holds: percentile(stops, 99) <= 50,
    },
  ];
}
