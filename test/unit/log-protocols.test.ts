import { describe, expect, test } from 'vitest';
import { requireProtocol } from '#electron/runs/logs/open';
import { encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { candumpOf, readContent, rotaxTraffic, turbineCapture } from '#test/logs';
import { frame } from '#test/pipeline';

const kanardiaTraffic = (channel) =>
  Array.from({ length: 20 }, (_, tick) =>
    encodeKanardiaValues({ pitch: 2, roll: -10, ias: 50, baroAltitude: 900, heading: 90 }).map((each) => [
      100 * tick,
      channel,
      each,
    ]),
  ).flat();
const strangers = (channel, count) =>
  Array.from({ length: count }, (_, index) => [index / 100, channel, frame('123#0102')]);
const inOrder = (...lists) => candumpOf(lists.flat().sort(([a], [b]) => a - b));

function framesByLink({ traffic }) {
  const counts = {};
  for (const { link } of traffic) counts[link] = (counts[link] ?? 0) + 1;
  return counts;
}

const ROTAX_FRAMES = rotaxTraffic('can0', 2).length;

describe('in a CAN log', () => {
  test('each channel has its own protocol', async () => {
    const read = await readContent(
      inOrder(rotaxTraffic('can0', 2), kanardiaTraffic('can1'), strangers('can2', 7)),
    );
    expect(framesByLink(read)).toEqual({
      'rotax=file:can0': ROTAX_FRAMES,
      'kanardia=file:can1': 100,
      'unknown=file:can2': 7,
    });
  });

  test('two protocols may share a channel, and each frame goes to one of them', async () => {
    const read = await readContent(inOrder(rotaxTraffic('can0', 2), kanardiaTraffic('can0')));
    expect(framesByLink(read)).toEqual({ 'rotax=file:can0': ROTAX_FRAMES, 'kanardia=file:can0': 100 });
  });

  test.each(['can0', 'can1'])('a device that is switched on late, on %s, loses no frame', async (channel) => {
    const late = rotaxTraffic(channel, 2).map(([ms, ...rest]) => [ms + 1000, ...rest]);
    const { traffic } = await readContent(inOrder(strangers('can0', 30_000), late));
    expect(
      traffic.filter(({ link, payload }) => link.startsWith('rotax') && payload.id !== 0x123),
    ).toHaveLength(ROTAX_FRAMES);
  });

  test('the user is asked where nothing is recognised', async () => {
    const { log } = await readContent(inOrder(strangers('can0', 50)));
    expect(() => requireProtocol(log)).toThrow(/cannot tell which protocol is on channel can0.*--protocol/);
  });

  test('a named protocol goes ahead of recognition, and a named channel ahead of both', async () => {
    const text = inOrder(rotaxTraffic('can0', 2), strangers('can1', 1));
    const read = await readContent(text, { protocols: ['pdu', 'can1=Kanardia'] });
    expect(Object.keys(framesByLink(read))).toEqual(['pdu=file:can0', 'kanardia=file:can1']);
  });

  test.each([
    ['jetcat', /candump log of CAN frames, but jetcat is a serial protocol/],
    ['rotex', /unknown protocol "rotex": use one of .*rotax/],
  ])('%s is refused', async (protocol, message) => {
    await expect(readContent(inOrder(strangers('can0', 1)), { protocols: [protocol] })).rejects.toThrow(
      message,
    );
  });
});

describe('a serial capture', () => {
  const capture = turbineCapture([{ seconds: 3, rpm: 33_000, state: 11 }]);

  test.each([
    ['whole', capture],
    ['begun in the middle of a frame', Buffer.concat([capture.subarray(10, 35), capture])],
    [
      "under a terminal's header",
      Buffer.concat([Buffer.from('=~=~= PuTTY log 2023.11.14 22:13:20 =~=~=\r\n'), capture]),
    ],
    ['after bytes that look like a byte-order mark', Buffer.concat([Buffer.of(0xff, 0xfe), capture])],
  ])('%s keeps every byte, at ten rounds a second', async (_, content) => {
    const { log, traffic, times } = await readContent(content);
    expect([log.format, log.nominalTimes, log.channels[0].protocols]).toEqual(['serial', true, ['jetcat']]);
    expect(Buffer.concat(traffic.map(({ payload }) => payload))).toEqual(content);
    expect(times).toEqual(Array.from({ length: 30 }, (_, round) => 100 * round));
  });

  test('is not read as a CAN protocol', async () => {
    await expect(readContent(capture, { protocols: ['rotax'] })).rejects.toThrow(/serial capture of jetcat/);
  });
});
