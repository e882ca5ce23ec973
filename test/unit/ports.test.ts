import { afterEach, describe, expect, it } from 'vitest';
import { bringUpLine } from '#electron/links/socketcan/can-interface';
import { listPorts } from '#electron/links/registry/list-ports';
import { PortFinder } from '#electron/links/serial/port-finder';
import { LinkFault } from '#electron/links/reconnect';
import { explainOpenError } from '#electron/links/serial/port';

describe('finding an adapter again', () => {
  let plugged;
  const finders = [];
  afterEach(() => finders.splice(0).forEach((finder) => finder.release()));

  function link(address, serialNumber) {
    const finder = new PortFinder(address, serialNumber, async () => plugged);
    finders.push(finder);
    return () => finder.open(async (path) => path);
  }

  it('follows the adapter that it first opened, and never the one that took its name', async () => {
    const open = link('COM3');
    plugged = [{ path: 'COM3', serialNumber: 'LEFT' }];
    expect(await open()).toBe('COM3');
    plugged = [{ path: 'COM3', serialNumber: 'RIGHT' }];
    await expect(open()).rejects.toThrow('The adapter with serial number LEFT is not plugged in');
    plugged.push({ path: 'COM4', serialNumber: 'LEFT' });
    expect(await open()).toBe('COM4');
  });

  it('goes by a configured serial number from the start', async () => {
    plugged = [
      { path: 'COM3', serialNumber: 'RIGHT' },
      { path: 'COM4', serialNumber: 'LEFT' },
    ];
    expect(await link('COM3', 'LEFT')()).toBe('COM4');
  });

  it('tells apart the ports of one adapter, and does not guess between them', async () => {
    const dual = (first, second) => [
      { path: first, serialNumber: 'DUAL', pnpId: 'if00' },
      { path: second, serialNumber: 'DUAL', pnpId: 'if01' },
    ];
    const [first, second] = [link('COM3'), link('COM4')];
    plugged = dual('COM3', 'COM4');
    expect([await first(), await second()]).toEqual(['COM3', 'COM4']);
    plugged = dual('COM4', 'COM5');
    expect([await first(), await second()]).toEqual(['COM4', 'COM5']);
    await expect(link('COM3', 'DUAL')()).rejects.toThrow('Several ports have serial number DUAL');
  });

  it("does not adopt another link's renumbered adapter", async () => {
    plugged = [{ path: 'COM3', serialNumber: 'LEFT' }];
    await link('COM3')();
    plugged = [{ path: 'COM4', serialNumber: 'LEFT' }];
    await expect(link('COM4')()).rejects.toThrow('COM4 is now the adapter that was COM3');
  });

  it('goes by name where there is no serial number', async () => {
    plugged = [];
    expect(await link('COM1')()).toBe('COM1');
  });
});

describe('the list of ports', () => {
  const serial = ({ ports }) => ports.filter(({ kinds }) => !kinds.includes('socketcan'));

  it('puts USB adapters first, and knows slcan adapters', async () => {
    const list = await listPorts(async () => [
      { path: '/dev/ttyS0' },
      { path: '/dev/ttyUSB0', manufacturer: 'FTDI', vendorId: '0403', productId: '6001', serialNumber: 'A1' },
      { path: '/dev/ttyACM0', vendorId: 'AD50', productId: '60C4' },
    ]);
    expect(serial(list)).toEqual([
      { address: '/dev/ttyACM0', kinds: ['slcan', 'serial'], description: 'CANable' },
      { address: '/dev/ttyUSB0', kinds: ['serial', 'slcan'], description: 'FTDI', serialNumber: 'A1' },
      { address: '/dev/ttyS0', kinds: ['serial', 'slcan'], description: 'Serial port' },
    ]);
  });

  it('says why serial ports are missing from it', async () => {
    const list = await listPorts(() => Promise.reject(new LinkFault('No udevadm', 'Install it.')));
    expect(list.problems).toEqual(['No udevadm. Install it.']);
  });
});

describe('remedies', () => {
  it.each([
    ['Opening COM3: File not found', 'There is no port COM3'],
    ['Opening COM3: Access denied', 'COM3 is busy: another program has it open'],
    ['Opening COM3: Unknown error code 31', 'COM3 cannot be opened: Opening COM3: Unknown error code 31'],
  ])("explains Windows' %j", (message, reason) => {
    expect(explainOpenError('COM3', message).message).toBe(reason);
  });

  it('gives the ip link line, and never pastes shell syntax into it', () => {
    expect(bringUpLine('can1', 125000)).toBe(
      'sudo ip link set can1 down; sudo ip link set can1 up type can bitrate 125000 restart-ms 100',
    );
    expect(bringUpLine('$(x)', 125000)).not.toContain('$');
  });
});
