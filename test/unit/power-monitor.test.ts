import { describe, expect, it } from 'vitest';
import { POWER_CONFIG, POWER_SCENARIOS } from '#electron/simulator/power/scenarios';
import { alertsTopic } from '#shared/monitor/alert';
import { markBatteryFull } from '#shared/monitor/power/messages';
import { Pipeline } from '#shared/pipeline/pipeline';
import { frame, Rig, simulate } from '#test/pipeline';

const CAPACITY = { pdu: { units: [{ address: 2, capacityA: 10_000 }] } };

/** Repeats frames at 5 Hz. */
function stream(rig, ms, ...frames) {
  for (let elapsed = 0; elapsed < ms; elapsed += 200) {
    for (const text of frames) rig.receive('pdu=a', frame(text));
    rig.wait(200);
  }
  return rig;
}

const alerts = (rig) =>
  rig
    .topic(alertsTopic)
    .map(({ text }) => text)
    .sort();
const charge = (count) => `1E020002#${(count & 0xffff).toString(16).padStart(4, '0')}0000`;
const left = (rig) => rig.get('power2.batteryA.remaining');

describe('battery estimates', () => {
  it('give watts, what is left and for how long', () => {
    const rig = stream(
      new Rig(CAPACITY),
      1000,
      '1E000002#00F001F401F4',
      '1E010002#000000280028',
      charge(-2000),
    );
    const value = (name) => rig.get(`power2.batteryA.${name}`).value;
    expect(['power', 'remaining', 'remainingPercent', 'endurance'].map(value)).toEqual([0.2, 8000, 80, 2]);
    expect(rig.get('power2.batteryB.remaining').status).toBe('unavailable');
    rig.wait(1000);
    expect(left(rig).value).toBeNull();
  });

  it('carry on through a PDU reset and a restarted worker, until the battery is marked full', () => {
    const rig = stream(new Rig(CAPACITY), 1000, charge(-6000));
    rig.pipeline = new Pipeline(rig.pipeline.checkpoint());
    stream(stream(rig, 400, charge(0)), 400, charge(-100));
    expect(left(rig)).toMatchObject({ status: 'degraded', value: 3900 });
    rig.act(markBatteryFull, { unit: 2, battery: 'batteryA' });
    expect(left(stream(rig, 400, charge(-101)))).toEqual({ status: 'ok', value: 9999 });
  });

  it('notice a reset that happened while Crosscheck was off', () => {
    const { durable } = stream(new Rig(CAPACITY), 1000, charge(-6000)).pipeline.checkpoint().memory;
    const rig = stream(new Rig(CAPACITY, { durable, settings: {} }), 400, charge(-50));
    expect(left(rig)).toMatchObject({ status: 'degraded', value: 3950 });
  });

  it('count past the end of the 16-bit counter', () => {
    const rig = new Rig({ pdu: { units: [{ address: 2, capacityA: 50_000 }] } });
    for (const count of [-32_767, -32_768, -32_769, -32_770]) stream(rig, 200, charge(count));
    expect(left(rig)).toEqual({ status: 'ok', value: 17_230 });
  });

  it('are withheld from a count that runs the wrong way', () => {
    expect(left(stream(new Rig(CAPACITY), 400, charge(3000))).value).toBeNull();
  });
});

describe('PDU alerts', () => {
  it.each([
    ['0000FFFF', []],
    ['0000F2FF', ['AVIONICS A VOLTS', 'BATT A VOLTS', 'PAYLOAD VOLTS']],
    ['0000FDFE', ['AVIONICS B VOLTS', 'SERVO A VOLTS']],
    ['0000FFF5', ['BATT B VOLTS', 'SERVO B VOLTS']],
    ['00000FFF', ['AVIONICS A', 'BATT A', 'PAYLOAD', 'SERVO A'].map((rail) => `${rail} CURRENT LIMIT`)],
    ['0000FF4F', ['AVIONICS B', 'BATT B', 'SERVO B'].map((rail) => `${rail} CURRENT LIMIT`)],
    ['0000FEFE', ['AVIONICS A VOLTS', 'AVIONICS B VOLTS', 'AVIONICS POWER FAIL']],
    ['8000FBFB', ['PAYLOAD SHED']],
  ])('follow the flags %s', (flags, texts) => {
    expect(alerts(stream(new Rig(), 2000, `1E040002#${flags}`))).toEqual(
      texts.map((text) => `PDU 2 ${text}`),
    );
  });

  it('wait for an imbalance to last', () => {
    const uneven = '1E010002#000000640014';
    const rig = stream(new Rig(), 19_000, uneven);
    expect(alerts(rig)).toEqual([]);
    expect(alerts(stream(rig, 2000, uneven))).toEqual(['PDU 2 BATT LOAD IMBALANCE']);
  });

  it('name a low battery and a hot PDU', () => {
    expect(alerts(stream(new Rig(CAPACITY), 2000, charge(-8100), '1E030002#5A'))).toEqual([
      'PDU 2 BATT A LOW',
      'PDU 2 TEMP HIGH',
    ]);
  });

  it('tell a slow PDU from a silent one', () => {
    const rig = new Rig();
    for (let packet = 0; packet < 4; packet++) rig.receive('pdu=a', frame('1E030002#19'), packet * 25_500);
    expect(rig.raised()).toEqual([]);
    rig.wait(70_000);
    expect(alerts(rig)).toEqual(['PDU 2 NO DATA']);
  });

  it('keep apart two PDUs that have one address on separate links', () => {
    const rig = stream(new Rig(), 400, '1E030002#19');
    rig.receive('pdu=b', frame('1E030002#5A'));
    rig.wait(1500);
    expect(rig.get('pdu100002.temperature').value).toBe(90);
    expect(alerts(rig)).toContain('PDU 2 BUS 2 TEMP HIGH');
  });
});

describe('circuit alerts', () => {
  it('name a value beyond its limit, and an unnamed channel by its number', () => {
    const rig = new Rig(POWER_CONFIG);
    rig.receive('empirbus=a', frame('1CFF0020#3099010000F40100'));
    rig.receive('empirbus=a', frame('1CFF0020#3099030000000020'));
    rig.wait(3000);
    expect(rig.get('circuit8.value').value).toBe(50);
    expect(alerts(rig)).toEqual(['CABIN TEMP HIGH', 'INSTANCE 3 CH 10 FUSE TRIPPED']);
  });
});

describe('the power scenarios', () => {
  it.each([
    ['power', []],
    ['battery-failure', ['PDU 2 BATT B LOST', 'PDU 2 SIDE B LOST']],
    [
      'power-overload',
      [
        'PDU 2 PAYLOAD CURRENT LIMIT',
        'PDU 2 PAYLOAD SHED',
        'PDU 2 SERVO A CURRENT LIMIT',
        'PDU 2 SERVO B CURRENT LIMIT',
      ],
    ],
    ['fuse-trip', ['NAV LIGHTS UNDERCURRENT', 'STROBES FUSE TRIPPED']],
    ['power-reboot', ['PDU 2 NO DATA']],
  ])('%s raises what it should, and no more', (name, texts) => {
    const { rig, playTo } = simulate(POWER_SCENARIOS.find((scenario) => scenario.name === name));
    playTo(200_000);
    expect([...new Set(rig.raised().map(({ text }) => text))].sort()).toEqual(texts);
  });
});
