import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { openLink } from '#electron/links/registry/index';
import { askLinkReports } from '#shared/ipc/buses';
import { describeWith } from '#test/needs';
import { connect, serve } from '#test/product';
import { Canable, Lawicel } from '#test/slcan-adapter';

const FRAME = { id: 0x80, extended: false, data: Uint8Array.of(1) };
const until = (check) => vi.waitFor(check, { timeout: 20_000 });

async function linkTo(adapter, { onTestFinished }, settings = {}) {
  await adapter.plug();
  const seen = { frames: [], state: undefined };
  seen.link = openLink(
    { protocol: 'rotax', kind: 'slcan', address: adapter.cable.path, bitrate: 125_000, ...settings },
    { receive: (frame) => seen.frames.push(frame), state: (state) => (seen.state = state) },
  );
  onTestFinished(() => seen.link.close().then(() => adapter.cable.dispose()));
  seen.hears = (line = 't1F42AA0B') => {
    seen.frames.length = 0;
    return until(() => {
      adapter.hear(line);
      expect(seen.frames[0]).toEqual({ id: 0x1f4, extended: false, data: Uint8Array.of(0xaa, 0x0b) });
    });
  };
  return seen;
}

describeWith(['socat'], 'slcan adapters', () => {
  describe.concurrent.each([
    ['CANable', Canable],
    ['Lawicel', Lawicel],
  ])('%s', (_, Model) => {
    test.for(['t1231FF\r', 'T', 't12', 't1232A', 'S'])(
      'left with %j, sends nothing',
      async (left, context) => {
        const adapter = new Model();
        adapter.take(`S6\rO\r${left}`);
        adapter.transmitted = [];
        const { link, hears } = await linkTo(adapter, context);
        await until(() => expect(adapter.joinedAt).toEqual([500, 125]));
        await hears();
        await link.close();
        await until(() => expect(adapter.open).toBe(false));
        expect(adapter.transmitted).toEqual([]);
        expect(adapter.lines).not.toContain('');
      },
    );

    test.for([
      ['a restart', (adapter) => adapter.restart()],
      ['bus-off', (adapter) => (adapter.busOff = true)],
    ])('is heard again after %s', async ([, fail], context) => {
      const adapter = new Model();
      const { hears } = await linkTo(adapter, context);
      await hears();
      fail(adapter);
      await until(() => expect(adapter.joinedAt).toEqual([125, 125]));
      await hears();
      expect(adapter.lines).not.toContain('');
    });

    test('stays open on a quiet bus, until a frame of ours meets silence', async (context) => {
      const adapter = new Model();
      const { link, hears } = await linkTo(adapter, context, { protocol: 'empirbus' });
      await hears();
      await until(() => expect(adapter.lines.filter((line) => line === 'O').length).toBeGreaterThan(3));
      expect(adapter.closings).toBe(0);

      adapter.busOff = true;
      link.send(FRAME);
      await until(() => expect(adapter.joinedAt).toEqual([125, 125]));
      link.send(FRAME);
      await until(() => expect(adapter.transmitted).toEqual(['t080101']));
    });

    test('is read with time stamps of eight digits', async (context) => {
      await (await linkTo(new Model(), context)).hears('t1F42AA0B0012D687');
    });
  });

  test.concurrent.for([
    [Canable, 750],
    [Lawicel, 800],
  ])('S7 is used where it means the rate that is wanted (%#)', async ([Model, kbit], context) => {
    const adapter = new Model();
    await (await linkTo(adapter, context, { bitrate: kbit * 1000 })).hears();
    expect(adapter.joinedAt).toEqual([kbit]);
  });

  test.concurrent.for([
    ['would run at 750 kbit/s', new Canable(), 800_000],
    ['would run at 800 kbit/s', new Lawicel(), 750_000],
    ['does not say', Object.assign(new Lawicel(), { version: undefined }), 750_000],
  ])('an adapter that %s is kept off the bus', async ([reason, adapter, bitrate], context) => {
    const seen = await linkTo(adapter, context, { bitrate });
    await until(() => expect(seen.state?.reason).toContain(reason));
    expect(adapter.joinedAt).toEqual([]);
  });

  test.concurrent(
    'an adapter with no version opens at 800 kbit/s, in doubt until it hears',
    async (context) => {
      const adapter = Object.assign(new Lawicel(), { version: undefined });
      const seen = await linkTo(adapter, context, { bitrate: 800_000 });
      await until(() => expect(seen.state?.finding.problem).toContain('does not say'));
      await seen.hears();
      await until(() => expect(seen.state).toEqual({ up: true }));
      expect(adapter.joinedAt).toEqual([800]);
    },
  );

  test('the baud rate is set from the command line, and a full port is a finding', async ({
    onTestFinished,
  }) => {
    const adapter = await new Lawicel().plug();
    const server = await serve(['--link', `rotax=slcan:${adapter.cable.path}@9600`]);
    onTestFinished(() => server.stop().then(() => adapter.cable.dispose()));
    await until(() => expect(adapter.open).toBe(true));
    expect(Number(execFileSync('stty', ['-F', adapter.cable.path, 'speed']))).toBe(9600);

    // A line and its CR are 30 bytes, so 9600 baud carries 32 a second.
    let perSecond = 32;
    void (async () => {
      for (let due = performance.now(); adapter.open && adapter.cable.port.isOpen; await sleep(10))
        for (; due < performance.now(); due += 1000 / perSecond)
          adapter.hear('t1F4800000000000000000012D687');
    })();
    const page = await connect(server.url);
    const problems = async () => JSON.stringify((await page.send(askLinkReports)).value[0].findings);
    await until(async () => expect(await problems()).toContain('full at 9600 baud'));
    // Only an adapter that ignores the baud rate can send this much.
    perSecond = 100;
    await until(async () => expect(await problems()).not.toContain('full at'));
  });
});
