import { describe, expect, it } from 'vitest';
import { pduService } from '#electron/services/control/pdu/service';
import { SimulatedPdu } from '#electron/simulator/power/pdu';
import { changePduSetting, resetPdu, switchPayload } from '#shared/ipc/power';
import { pduUnitsTopic } from '#shared/monitor/power/messages';
import { pass, ServiceRig, useFakeClock } from '#test/power';

/** A Set, a switch or a reset: all but requests. */
const CHANGES = /^1E(1.|20)....#.|^1E26/;

useFakeClock();

async function start(devices = [new SimulatedPdu()], config = {}) {
  const rig = new ServiceRig(pduService, 'pdu', config, devices);
  await pass(3000);
  return rig;
}

async function run(rig, command, payload) {
  const result = rig.command(command, { link: rig.link, address: 2, ...payload });
  await pass(5000);
  return result;
}

const AVIONICS_TO_14 = { setting: 'avionicsVoltage', from: 13.8, to: 14 };

describe('PDU discovery', () => {
  it('finds each PDU by broadcast, reads it, polls only the one that does not stream, and changes nothing', async () => {
    const rig = await start([
      new SimulatedPdu(),
      new SimulatedPdu({ serialNumber: 9, settings: { address: 7, packetsStreamed: 0 } }),
    ]);
    expect(rig.texts()[0]).toBe('1E1BFFFF#');
    expect(rig.monitors.topic(pduUnitsTopic).map(({ address }) => address)).toEqual([2, 7]);
    expect(rig.monitors.get('pdu7.serialNumber').value).toBe(9);
    expect(rig.monitors.get('pdu7.firmware').text).toBe('1.2, built 2021-03-15');

    const before = [rig.texts(/^1E0F0002/).length, rig.texts(/^1E0F0007#1F/).length];
    await pass(10_000);
    expect([rig.texts(/^1E0F0002/).length - before[0], rig.texts(/^1E0F0007#1F/).length - before[1]]).toEqual(
      [0, 20],
    );
    expect(rig.monitors.get('pdu7.avionicsA.voltage').value).toBe(13.8);
    expect(rig.texts(CHANGES)).toEqual([]);
    expect(rig.monitors.raised()).toEqual([]);
  });

  it('sends nothing without control', async () => {
    expect((await start(undefined, { allowControl: false })).sent).toEqual([]);
  });

  it('keeps the readings fresh through a change to the slowest period', async () => {
    const rig = await start();
    const changed = rig.command(changePduSetting, {
      link: rig.link,
      address: 2,
      setting: 'packetPeriod',
      from: 0.2,
      to: 25.5,
    });
    for (let tenths = 0; tenths < 600; tenths++) {
      await pass(100);
      expect(rig.monitors.get('pdu2.batteryA.voltage').status).toBe('ok');
    }
    expect(await changed).toBe('Packet period reads back as 25.5 s');
  });

  it('will not write to an address that two PDUs share', async () => {
    const rig = await start([new SimulatedPdu(), new SimulatedPdu({ serialNumber: 9 })]);
    expect(rig.alerts['pdu:conflict']).toBe('PDU 2 ADDRESS CONFLICT');
    expect(await run(rig, changePduSetting, AVIONICS_TO_14)).toMatch(/refused: Two PDUs/);
    expect(rig.texts(CHANGES)).toEqual([]);
  });
});

describe('PDU settings', () => {
  it.each([
    [changePduSetting, AVIONICS_TO_14],
    [resetPdu, {}],
  ])('do not reach a second PDU that has only just been plugged in (%#)', async (command, change) => {
    const rig = await start();
    rig.carries = (text) => {
      if (text === '1E300002#') setTimeout(() => rig.receive('1E300002#0009'), 100);
      return true;
    };
    expect(await run(rig, command, change)).toMatch(/refused: Two PDUs/);
    expect(rig.texts(CHANGES)).toEqual([]);
  });

  it('are checked, written once, and read back with a fresh Get', async () => {
    const rig = await start();
    rig.sent.length = 0;
    expect(await run(rig, changePduSetting, AVIONICS_TO_14)).toBe('Avionics voltage reads back as 14.0 V');
    expect(rig.texts(/^1E10/)).toEqual(['1E100002#', '1E100002#008C', '1E100002#']);
    expect(rig.monitors.get('pdu2.avionicsA.voltage').value).toBe(14);
  });

  it('are not confirmed by an echo, nor written again', async () => {
    const rig = await start();
    rig.carries = (text) => {
      if (text !== '1E100002#008C') return true;
      setTimeout(() => rig.receive(text), 50);
      return false;
    };
    expect(await run(rig, changePduSetting, AVIONICS_TO_14)).toMatch(
      /written once, but reads back as 13.8 V/,
    );
    expect(rig.texts(CHANGES)).toEqual(['1E100002#008C']);
  });

  it.each([
    ['a value out of range', { ...AVIONICS_TO_14, to: 28.1 }, /12.0 V to 28.0 V/],
    ['the broadcast address', { ...AVIONICS_TO_14, address: 0xffff }, /65534/],
    ['a PDU that is not there', { ...AVIONICS_TO_14, address: 3 }, /does not answer/],
  ])('put nothing on the wire for %s', async (_, change, reason) => {
    const rig = await start();
    rig.sent.length = 0;
    expect(await run(rig, changePduSetting, change)).toMatch(reason);
    expect(rig.texts(/^1E10/)).toEqual([]);
  });

  it('are not written over a value that the user has not seen', async () => {
    const rig = await start();
    expect(await run(rig, changePduSetting, { ...AVIONICS_TO_14, from: 12 })).toMatch(
      /is now 13.8 V, not 12.0 V/,
    );
    expect(rig.texts(CHANGES)).toEqual([]);
  });

  it('are locked with reset while an engine runs, but the payload is not', async () => {
    const rig = await start();
    rig.activity = 'engine 1 is running';
    rig.sent.length = 0;
    expect(await run(rig, changePduSetting, AVIONICS_TO_14)).toMatch(/locked: engine 1 is running/);
    expect(await run(rig, resetPdu, {})).toMatch(/locked: engine 1 is running/);
    expect(rig.texts(/^1E(10|26)/)).toEqual([]);

    expect(await run(rig, switchPayload, { on: false })).toBeUndefined();
    expect(rig.texts(CHANGES)).toEqual(['1E200002#00']);
    expect(rig.monitors.get('pdu2.payload.voltage').value).toBe(0);
    expect(rig.monitors.raised()).toEqual([]);
  });

  it('are locked by an engine that starts while the PDU is being asked', async () => {
    const rig = await start();
    rig.carries = () => Boolean((rig.activity = 'engine 1 is running'));
    expect(await run(rig, changePduSetting, AVIONICS_TO_14)).toMatch(/locked/);
    expect(rig.texts(CHANGES)).toEqual([]);
  });

  it('follow a PDU to a new address, but not to one that is taken', async () => {
    const rig = await start([
      new SimulatedPdu(),
      new SimulatedPdu({ serialNumber: 9, settings: { address: 7 } }),
    ]);
    expect(await run(rig, changePduSetting, { setting: 'address', from: 2, to: 7 })).toMatch(
      /Another PDU has address 7/,
    );
    expect(await run(rig, changePduSetting, { setting: 'address', from: 2, to: 5 })).toBe(
      'CAN address reads back as 5',
    );
    expect(rig.texts(CHANGES)).toEqual(['1E1B0002#0005']);
    expect(rig.monitors.topic(pduUnitsTopic).map(({ address }) => address)).toEqual([5, 7]);
    expect(rig.monitors.raised()).toEqual([]);
  });

  it('say so when the payload does not switch', async () => {
    const rig = await start();
    rig.carries = (text) => !CHANGES.test(text);
    expect(await run(rig, switchPayload, { on: false })).toBe('refused: The payload is still on');
  });

  it('reset the PDU once', async () => {
    const rig = await start();
    await pass(60_000);
    const before = rig.monitors.get('pdu2.batteryA.charge').value;
    await run(rig, resetPdu, {});
    expect(rig.texts(CHANGES)).toEqual(['1E260002#']);
    expect(rig.monitors.get('pdu2.batteryA.charge').value).toBeGreaterThan(before / 2);
  });
});

describe('a PDU change that is overtaken by events', () => {
  const meanwhile = (rig, act) => {
    rig.carries = (text) => {
      if (text === '1E300002#') setTimeout(act, 100);
      return true;
    };
  };

  it('is given up if the link was lost for a moment', async () => {
    const rig = await start();
    meanwhile(rig, () => ['down', 'up'].forEach((state) => rig.setLink(state)));
    expect(await run(rig, resetPdu, {})).toMatch(/refused: The link or control was lost/);
    expect(rig.texts(CHANGES)).toEqual([]);
  });

  it('is given up if the PDU has stopped answering', async () => {
    const rig = await start();
    rig.carries = () => false;
    expect(await run(rig, resetPdu, {})).toMatch(/refused: PDU 2 does not answer/);
    expect(rig.texts(CHANGES)).toEqual([]);
  });

  it('does not overwrite what another controller has just set', async () => {
    const rig = await start();
    meanwhile(rig, () => rig.receive('1E100002#0118'));
    expect(await run(rig, changePduSetting, AVIONICS_TO_14)).toMatch(
      /refused: Avionics voltage is now 28.0 V/,
    );
    expect(rig.texts(CHANGES)).toEqual([]);
  });

  it('does not give two PDUs one address', async () => {
    const rig = await start([
      new SimulatedPdu(),
      new SimulatedPdu({ serialNumber: 9, settings: { address: 7 } }),
    ]);
    void rig.command(changePduSetting, { link: rig.link, address: 7, setting: 'address', from: 7, to: 9 });
    expect(await run(rig, changePduSetting, { setting: 'address', from: 2, to: 9 })).toMatch(/refused/);
    expect(rig.texts(CHANGES)).toEqual(['1E1B0007#0009']);
  });
});
