import { execFileSync, spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it, onTestFinished } from 'vitest';
import { openLink } from '#electron/links/registry/index';
import { watchBuses } from '#test/buses';
import { describeWith } from '#test/needs';
import { crosscheck, end, scratchFolder } from '#test/product';

const BUS = 'vcan9';
const ip = (...args) => execFileSync('ip', ['link', ...args]);

function bringUp() {
  ip('set', BUS, 'up');
  keepSending(BUS, '1F4#01020000459C4000');
}

function addBus() {
  ip('add', BUS, 'type', 'vcan');
  bringUp();
}

function run(program, ...args) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => end(child, 'SIGKILL'));
  return child;
}

/** can-utils sends one frame, written as for cansend, ten times a second until the interface goes away. */
function keepSending(bus, frame) {
  const log = join(scratchFolder(), 'frame.log');
  writeFileSync(log, `(0.000000) ${bus} ${frame}\n`);
  run('canplayer', '-t', '-g', '100', '-l', 'i', '-I', log);
}

/** The kernel that supplies vcan may be an emulated one, on one slow core. */
const eventually = (read) => expect.poll(read, { interval: 500, timeout: 60_000 });

describeWith(['vcan', 'canUtils'], 'SocketCAN', () => {
  it('reads frames from can-utils, and recovers from an interface that is missing, down or removed', async () => {
    onTestFinished(() => void spawn('ip', ['link', 'delete', BUS]));
    const buses = await watchBuses(`rotax=socketcan:${BUS}`);
    const rpm = () => buses.reading('rotax1.a.rpm');
    await eventually(buses.advice).toMatch(/There is no CAN interface vcan9.*This machine has vcan0/);

    addBus();
    await eventually(rpm).toEqual({ status: 'ok', value: 5000 });
    await eventually(buses.advice).toMatch(/Only Lane A/);

    ip('set', BUS, 'down');
    await eventually(buses.advice).toMatch(/vcan9 is down.*sudo ip link set vcan9 up/);
    await eventually(rpm).toMatchObject({ status: 'stale' });
    bringUp();
    await eventually(rpm).toEqual({ status: 'ok', value: 5000 });

    ip('delete', BUS);
    await eventually(buses.advice).toMatch(/There is no CAN interface/);
    await eventually(rpm).toMatchObject({ status: 'stale' });
    addBus();
    await eventually(rpm).toEqual({ status: 'ok', value: 5000 });
    await eventually(buses.link).toMatchObject({ state: 'up', reconnects: 2 });
  }, 240_000);

  it('explains error frames, silence and an interface that is not CAN', async () => {
    keepSending('vcan0', '20000088#0000040000000000');
    const buses = await watchBuses('rotax=socketcan:vcan0', 'pdu=socketcan:vcan1', 'kanardia=socketcan:lo');
    await eventually(() => buses.advice(0)).toMatch(/Only error frames.*bit rate.*ip link set vcan0/);
    await eventually(() => buses.advice(1)).toMatch(/nothing arrives.*1 Mbit\/s/);
    await eventually(() => buses.advice(2)).toMatch(/lo is not a CAN interface/);
  });

  it('sends what candump reads, and marks frames that carry no classic data', async () => {
    let dumped = '';
    run('candump', '-L', 'vcan2').stdout.on('data', (text) => (dumped += text));
    const received = [];
    const link = openLink(
      { protocol: 'pdu', kind: 'socketcan', address: 'vcan2' },
      { receive: (frame) => received.push(frame), state() {} },
    );
    onTestFinished(() => link.close());

    const sendAndDump = () =>
      link.send({ id: 0x1e010002, extended: true, data: Uint8Array.of(0xab) }) && dumped;
    await eventually(sendAndDump).toEqual(expect.stringContaining('vcan2 1E010002#AB'));

    for (const frame of ['123#R', '00000123#01', `123##0${'00'.repeat(12)}`])
      execFileSync('cansend', ['vcan2', frame]);
    await eventually(() => received.map(({ extended, special }) => [extended, special])).toEqual([
      [false, 'remote'],
      [true, undefined],
      [false, 'fd'],
    ]);
  });

  it('lets go of its socket once it is closed', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const sockets = () =>
      readFileSync('/proc/net/can/rcvlist_all', 'ascii').match(/^ +vcan4 +000 /gm)?.length ?? 0;
    const before = sockets();
    const link = openLink(
      { protocol: 'pdu', kind: 'socketcan', address: 'vcan4' },
      { receive() {}, state() {} },
    );
    await eventually(sockets).toBe(before + 1);
    await link.close();
    await eventually(() => collect() ?? sockets()).toBe(before);
  });

  it('is listed by the ports command', () => {
    expect(crosscheck(['ports']).stdout).toMatch(/^vcan3 +CAN interface, up \(socketcan\)$/m);
  });
});
