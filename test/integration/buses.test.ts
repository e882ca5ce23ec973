import { expect, it, onTestFinished } from 'vitest';
import { askFrames } from '#shared/ipc/buses';
import { encodeTelemetry, MESSAGES } from '#shared/protocols/jetcat/index';
import { encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { LANE_A_RPM, LANE_B_RPM, repeat, watchBuses } from '#test/buses';
import { describeWith } from '#test/needs';
import { crosscheck } from '#test/product';
import { Cable, slcanLine } from '#test/pty';

const TELEMETRY = encodeTelemetry(1, 0, MESSAGES.live, { rpm: 60_000, egt: 550, state: 11 });
const STRANGER = { id: 0x7ab, extended: false, data: Uint8Array.of(1, 2) };

function newCable() {
  const cable = new Cable();
  onTestFinished(() => cable.dispose());
  return cable;
}

/** The product on one plugged cable, whose device keeps sending `bytes`. */
async function stage(kind, bytes) {
  const cable = await newCable().plug();
  const stop = repeat(() => cable.write(bytes));
  return { cable, stop, buses: await watchBuses(`${kind}:${cable.path}`) };
}

/** What a UART at 115200 baud reads from a line at a twelfth of that: each run of low bits gives one byte or more. */
function heardAt115200(bytes) {
  const line = [...bytes].flatMap((byte) => [
    0,
    ...Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1),
    1,
  ]);
  const levels = line.flatMap((level) => Array(12).fill(level));
  const heard = [];
  for (let at = levels.indexOf(0); at >= 0; at = levels.indexOf(0, at + 10))
    heard.push(levels.slice(at + 1, at + 9).reduce((byte, level, bit) => byte | (level << bit), 0));
  return heard;
}

describeWith(['socat'], 'the built product on real ptys', () => {
  it.each([
    ['rotax=slcan', slcanLine(LANE_A_RPM), 'rotax1.a.rpm', 5000],
    ['jetcat=serial', TELEMETRY, 'jetcat1.rpm', 60_000],
  ])(
    'reads %s once it is plugged in, and again after it is taken away',
    async (kind, bytes, signal, value) => {
      const cable = newCable();
      repeat(() => cable.write(bytes));
      const buses = await watchBuses(`${kind}:${cable.path}`);
      await expect.poll(buses.advice).toMatch(/There is no port .*crosscheck ports/);

      for (const reconnects of [0, 1, 2]) {
        await cable.plug();
        await expect.poll(() => buses.reading(signal)).toEqual({ status: 'ok', value });
        await expect.poll(buses.link).toMatchObject({ state: 'up', reconnects });
        await cable.unplug();
        await expect.poll(buses.link).toMatchObject({ state: 'down' });
        await expect.poll(() => buses.reading(signal).status).toBe('stale');
      }
      expect(buses.server.errors).toEqual([]);
    },
  );

  it.each([
    ['a silent CAN bus', 'rotax=slcan', '', /nothing arrives.*60 Ω.*125 kbit\/s/],
    ['a silent JetCat', 'jetcat=serial', '', /sends nothing.*TxD.*ASCII/],
    [
      'a JetCat in ASCII mode',
      'jetcat=serial',
      '1,HS,OK,35000,612,1.25,11,30\r',
      /ASCII mode.*Serial Protocol type/,
    ],
    ['a JetCat at 9600 baud', 'jetcat=serial', heardAt115200(TELEMETRY), /not at 115200 baud.*9600/],
    ['a JetCat on an slcan link', 'rotax=slcan', [...TELEMETRY, 13], /not slcan/],
    ['a bus with none of our devices', 'rotax=slcan', slcanLine(STRANGER), /none of it is Rotax/],
    [
      'a noisy line',
      'jetcat=serial',
      [...TELEMETRY, ...TELEMETRY.with(8, TELEMETRY[8] ^ 1)],
      /Many frames arrive damaged/,
    ],
    [
      'a Kanardia bus on a Rotax link',
      'rotax=slcan',
      encodeKanardiaValues({ ias: 50, tas: 52, pitch: 2, roll: 5, heading: 90, standardAltitude: 900 })
        .map(slcanLine)
        .join(''),
      /looks like Kanardia KanCan, not Rotax.*protocol to kanardia/,
    ],
  ])('explains %s', async (_, kind, bytes, explanation) => {
    const { buses } = await stage(kind, bytes);
    await expect.poll(buses.advice).toMatch(explanation);
  });

  it('explains a port that another Crosscheck has open', async () => {
    const { cable, buses } = await stage('jetcat=serial', TELEMETRY);
    await expect.poll(() => buses.reading('jetcat1.rpm').status).toBe('ok');
    const second = await watchBuses(`jetcat=serial:${cable.path}`);
    await expect.poll(second.advice).toMatch(/is busy.*Close that program/);
    await expect.poll(buses.advice).toBe('');
  });

  it('says that only one lane is wired, until the other is heard on its own link', async () => {
    const [a, b] = [await newCable().plug(), await newCable().plug()];
    const buses = await watchBuses(`rotax=slcan:${a.path}`, `rotax=slcan:${b.path}`);
    repeat(() => a.write(slcanLine(LANE_A_RPM)));
    await expect.poll(buses.advice).toMatch(/Only Lane A of engine 1 is heard.*Lane B/);
    repeat(() => b.write(slcanLine(LANE_B_RPM)));
    await expect.poll(buses.advice).toBe('');
  });

  it('lists unknown identifiers, and finds a rare frame among thousands', async () => {
    const { cable, buses } = await stage('rotax=slcan', '');
    repeat(() => cable.backlog === 0 && cable.write(slcanLine(LANE_A_RPM).repeat(100)));
    const frames = async (filter) => (await buses.send(askFrames, { filter })).value;
    await expect.poll(() => frames('rpm')).toHaveLength(100);
    expect((await frames('rpm'))[0]).toMatchObject({
      frame: { id: 500 },
      readings: [['rotax1.a.rpm', { value: 5000 }]],
    });

    await frames('7ab');
    cable.write(slcanLine(STRANGER));
    await expect.poll(() => frames('7ab')).toMatchObject([{ bytes: [1, 2], outcome: 'ignored' }]);
    await expect.poll(buses.report).toMatchObject({ unknown: [{ id: 0x7ab, count: 1 }] });
  });

  it('lists ports, or says why it cannot', () => {
    const { status, stdout } = crosscheck(['ports', '--json']);
    expect([status, JSON.parse(stdout)]).toEqual([0, expect.any(Array)]);
    expect(crosscheck(['ports'], { env: { PATH: '' } }).stderr).toMatch(
      /^crosscheck: .*apt install udev.*\n$/,
    );
  });
});
