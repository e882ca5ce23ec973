import { describe, expect, it } from 'vitest';
import { empirbusService } from '#electron/services/control/empirbus/service';
import { SimulatedEmpirbus } from '#electron/simulator/power/empirbus';
import { POWER_CONFIG, POWER_SCENARIOS } from '#electron/simulator/power/scenarios';
import {
  circuitProgressTopic,
  nodesTopic,
  pressCircuit,
  releaseCircuit,
  setCircuit,
} from '#shared/ipc/power';
import { pass, ServiceRig, useFakeClock } from '#test/power';

const CLAIM = '18EEFF80#0100C0FF0082F0C0';
const SYNC = '1CEAFF80#00FF00FFFFFFFFFF';
const COMMANDS = /^1CFF00/;

useFakeClock();

async function start(devices = [new SimulatedEmpirbus()], section = POWER_CONFIG.empirbus, rest = {}) {
  const rig = new ServiceRig(
    empirbusService,
    'empirbus',
    { empirbus: { ...section, uniqueNumber: 1 }, ...rest },
    devices,
  );
  await pass(1000);
  return rig;
}

const press = (rig, circuit) => rig.command(pressCircuit, { circuit });
const progress = (rig) => Object.fromEntries(rig.topics[circuitProgressTopic.name]);
const gaps = (sent) => sent.slice(1).map(({ t }, index) => t - sent[index].t);

describe('the NMEA 2000 node', () => {
  it('claims, waits 250 ms and synchronises, with no circuit named, and again after a reconnect', async () => {
    const rig = await start([], {});
    rig.setLink('down');
    await pass(200);
    rig.setLink('up');
    await pass(1000);
    expect(rig.texts()).toEqual([CLAIM, SYNC, CLAIM, SYNC]);
    expect(Math.min(...gaps(rig.sent))).toBeGreaterThanOrEqual(250);
  });

  it('sends nothing without control', async () => {
    const rig = await start(undefined, undefined, { allowControl: false });
    rig.receive('18EAFF20#00EE00');
    await pass(1000);
    expect(rig.sent).toEqual([]);
  });

  it.each([
    ['a request for everyone', '18EAFF20#00EE00', [CLAIM]],
    ['a padded request for us', '18EA8020#00EE00FFFFFFFFFF', [CLAIM]],
    ['a request for another node', '18EA8120#00EE00', []],
    ['a request for what we do not send', '18EA8020#14F001', ['18E8FF80#01FFFFFF2014F001']],
    ['a higher NAME', '18EEFF80#0200C0FF0082F0C0', [CLAIM]],
    ['its own echo', CLAIM, []],
    ['a lower NAME', '18EEFF80#0000C0FF0082F0C0', ['18EEFF81#0100C0FF0082F0C0']],
  ])('answers %s', async (_, heard, answers) => {
    const rig = await start([], {});
    rig.sent.length = 0;
    rig.receive(heard);
    await pass(200);
    expect(rig.texts()).toEqual(answers);
  });

  it('stays at 251 or below, and falls silent when every address is taken', async () => {
    const rig = await start([], { address: 251 });
    const rivalAt = (address) =>
      rig.receive(`18EEFF${address.toString(16).padStart(2, '0')}#0000000000000000`);
    rivalAt(251);
    await pass(1000);
    expect(rig.topics[nodesTopic.name]).toEqual([{ state: 'claimed', address: 0 }]);

    rig.sent.length = 0;
    for (let address = 250; address >= 0; address--) rivalAt(address);
    await pass(10_000);
    expect(rig.texts()).toEqual(['18EEFFFE#0100C0FF0082F0C0']);
    expect(rig.alerts['empirbus:address']).toBe('EMPIRBUS NO FREE ADDRESS');
  });

  it('yields once and defends once in the address-conflict scenario', async () => {
    const { devices } = POWER_SCENARIOS.find(({ name }) => name === 'address-conflict');
    const rig = await start(devices().filter(({ protocol }) => protocol === 'empirbus'));
    await pass(12_000);
    expect(rig.texts(/^18EE/).map((text) => text.slice(6, 8))).toEqual(['80', '81', '81']);
    expect(rig.monitors.raised()).toEqual([]);
  });
});

describe('pulse outputs', () => {
  it("toggle the vendor's fan and repeat its dimmer, pending until the feedback", async () => {
    const rig = await start();
    await press(rig, 'Cabin fan');
    expect(rig.texts(COMMANDS)).toEqual(['1CFF0080#3099005802000080']);
    expect(progress(rig)).toEqual({ 'Cabin fan': 'pending' });
    await pass(200);
    expect(progress(rig)).toEqual({});

    await rig.command(setCircuit, { circuit: 'Panel lights', value: 25 });
    await pass(200);
    expect(rig.texts(COMMANDS)[1]).toBe('1CFF0080#309900FA00000000');
    expect([rig.monitors.get('circuit6.value').value, rig.monitors.get('circuit7.value').value]).toEqual([
      1, 25,
    ]);
  });

  it('repeat a dimmer that nobody has named', async () => {
    const fan = POWER_CONFIG.empirbus.circuits.find(({ name }) => name === 'Cabin fan');
    const rig = await start([], {
      instances: [0, 1].map((instance) => ({ instance, model: 2 })),
      circuits: [fan],
    });
    rig.receive('1CFF0020#309901F401000001');
    await press(rig, 'Cabin fan');
    expect(rig.texts(COMMANDS)).toEqual(['1CFF0080#309900F401000080']);
  });

  it('are never retried, and say that no feedback came', async () => {
    const rig = await start();
    rig.carries = (text) => !COMMANDS.test(text);
    await press(rig, 'Cabin fan');
    await pass(10_000);
    expect(rig.texts(COMMANDS)).toHaveLength(1);
    expect(progress(rig)).toEqual({ 'Cabin fan': 'no feedback' });
    expect(rig.alerts['empirbus:command']).toBe('CABIN FAN NO FEEDBACK');
    expect(rig.monitors.get('circuit6.value').value).toBe(0);
  });

  it('drop a press that the link lost, and do not send it on reconnecting', async () => {
    const rig = await start();
    await press(rig, 'Cabin fan');
    await press(rig, 'Cabin fan');
    rig.setLink('down');
    rig.setLink('up');
    await pass(3000);
    expect(rig.texts(COMMANDS)).toHaveLength(1);
    expect(progress(rig)).toEqual({ 'Cabin fan': 'not sent' });
  });
});

describe('steady outputs', () => {
  it('carry the whole instance, a command not yet reported included', async () => {
    const rig = await start();
    rig.carries = (text) => !COMMANDS.test(text);
    await press(rig, 'Landing light');
    await press(rig, 'Nav lights');
    await pass(200);
    expect(rig.texts(COMMANDS)).toEqual(['1CFF0080#3099020000000007', '1CFF0080#3099020000000006']);
  });

  it('send nothing until the other fields are known, named or not', async () => {
    const lamp = {
      name: 'Lamp',
      command: { instance: 0, field: 'bit1' },
      feedback: { instance: 1, field: 'bit1' },
    };
    const rig = await start([], {
      instances: [{ instance: 0, outputs: 'steady', reportedOn: 2 }],
      circuits: [lamp],
    });
    expect(await press(rig, 'Lamp')).toMatch(/state of Lamp is unknown/);
    rig.receive('1CFF0020#3099010000000000');
    expect(await press(rig, 'Lamp')).toMatch(/byte1 shares instance 0, and its state is unknown/);
    expect(rig.texts(COMMANDS)).toEqual([]);

    rig.receive('1CFF0020#3099022A00000080');
    await press(rig, 'Lamp');
    expect(rig.texts(COMMANDS)).toEqual(['1CFF0080#3099002A00000081']);
    await pass(8000);
    expect(await press(rig, 'Lamp')).toMatch(/unknown/);
  });

  it('can switch off a channel that reads off because its fuse has tripped', async () => {
    const rig = await start([new SimulatedEmpirbus((t) => (t > 1500 ? { trippedChannel: 3 } : {}))]);
    await press(rig, 'Landing light');
    await pass(3000);
    await press(rig, 'Landing light');
    expect(rig.texts(COMMANDS)).toEqual(['1CFF0080#3099020000000007', '1CFF0080#3099020000000003']);
  });

  it("take up the unit's state after it reboots", async () => {
    const rig = await start([new SimulatedEmpirbus((t) => ({ poweredOff: t > 3500 && t < 4000 }))]);
    await press(rig, 'Landing light');
    await pass(3500);
    await press(rig, 'Pitot heat');
    expect(rig.texts(COMMANDS).at(-1)).toBe('1CFF0080#309902000000000B');
  });

  it.each([
    ['the finger lifts', (rig) => rig.command(releaseCircuit, { circuit: 'Fuel drain' })],
    ['the page goes', (rig) => (rig.pageSilentForMs = Infinity)],
    ['Crosscheck closes', (rig) => void rig.service.close()],
  ])('hold a button until %s', async (_, end) => {
    const rig = await start();
    await press(rig, 'Fuel drain');
    await pass(5000);
    expect(rig.monitors.get('circuit5.value').value).toBe(1);
    end(rig);
    await pass(300);
    expect(rig.texts(COMMANDS)).toEqual(['1CFF0080#3099020000000013', '1CFF0080#3099020000000003']);
  });
});

describe('a held button', () => {
  it('is let go even when the unit has stopped reporting', async () => {
    const rig = await start();
    await press(rig, 'Fuel drain');
    rig.carries = () => false;
    await pass(10_000);
    await rig.command(releaseCircuit, { circuit: 'Fuel drain' });
    await pass(200);
    expect(rig.texts(COMMANDS)).toEqual(['1CFF0080#3099020000000013', '1CFF0080#3099020000000003']);
  });
});

describe('pacing', () => {
  it('keeps its gaps, ends a drag on its latest value, and keeps two presses as two', async () => {
    const rig = await start();
    for (let value = 0; value <= 100; value++) {
      await rig.command(setCircuit, { circuit: 'Panel lights', value });
      if (value === 50)
        for (const circuit of ['Cabin fan', 'Cabin fan', 'Strobes', 'Strobes']) await press(rig, circuit);
      await pass(5);
    }
    await pass(500);
    const onInstance = (instance) => rig.sent.filter(({ text }) => text.includes(`#3099${instance}`));
    expect(Math.min(...gaps(rig.sent))).toBeGreaterThanOrEqual(20);
    expect(Math.min(...gaps(onInstance('00')), ...gaps(onInstance('02')))).toBeGreaterThanOrEqual(50);
    expect(onInstance('00').length).toBeLessThan(15);
    expect(onInstance('00').at(-1).text).toBe('1CFF0080#309900E803000000');
    expect(rig.texts(/#309900.*80$/)).toHaveLength(2);
    expect(onInstance('02').map(({ text }) => text.slice(-2))).toEqual(['01', '03']);
    expect(progress(rig)).toEqual({});
  });

  it('puts nothing on the wire for a value out of range or a circuit that takes none', async () => {
    const rig = await start();
    for (const [circuit, value] of [
      ['Panel lights', 101],
      ['Panel lights', -1],
      ['Cabin temp', 20],
      ['Strobes', 1],
      ['Nothing', 1],
    ])
      expect(await rig.command(setCircuit, { circuit, value })).toMatch(/^refused/);
    await pass(500);
    expect(rig.texts(COMMANDS)).toEqual([]);
  });
});

describe('the fields that a command does not mean to change', () => {
  const circuit = (name, kind, field) => ({
    name,
    kind,
    command: { instance: 2, field },
    feedback: { instance: 3, field },
  });
  const section = (outputs, ...circuits) => ({
    instances: [{ instance: 2, outputs, restUnused: true }],
    circuits,
  });
  const [beacon, heater] = [circuit('Beacon', 'switch', 'bit1'), circuit('Heater', 'switch', 'bit2')];
  const [horn, starter] = [circuit('Horn', 'momentary', 'bit3'), circuit('Starter', 'momentary', 'bit4')];
  const report = (rig, bits) => rig.receive(`1CFF0020#30990300000000${bits}`);
  const lastBytes = (rig) => rig.texts(COMMANDS).map((text) => text.slice(-2));

  async function act(rig, command, name) {
    await rig.command(command, { circuit: name });
    await pass(100);
  }

  async function steady(...circuits) {
    const rig = await start([], section('steady', ...circuits));
    report(rig, '00');
    return rig;
  }

  it('keep the last of three quick presses while their reports lag', async () => {
    const rig = await steady(beacon, heater);
    for (let presses = 0; presses < 3; presses++) await act(rig, pressCircuit, 'Beacon');
    report(rig, '01');
    report(rig, '00');
    await act(rig, pressCircuit, 'Heater');
    expect(lastBytes(rig)).toEqual(['01', '00', '01', '03']);
  });

  it('keep what was last reported when a button is let go after the unit has fallen silent', async () => {
    const rig = await steady(beacon, horn);
    await act(rig, pressCircuit, 'Horn');
    report(rig, '05');
    await pass(10_000);
    await act(rig, releaseCircuit, 'Horn');
    expect(lastBytes(rig)).toEqual(['04', '01']);
  });

  it('do not repeat a pulse when a button is let go after the unit has fallen silent', async () => {
    const winch = circuit('Winch', 'momentary', 'byte1');
    const rig = await start([], section('pulse', beacon, winch, circuit('Vent', 'value', 'byte2')));
    report(rig, '00');
    await act(rig, pressCircuit, 'Winch');
    await act(rig, pressCircuit, 'Beacon');
    await pass(10_000);
    await act(rig, releaseCircuit, 'Winch');
    expect(lastBytes(rig)).toEqual(['00', '01', '00']);
  });

  it('do not hold down a button that was let go while the link was down', async () => {
    const rig = await steady(horn, starter);
    for (const name of ['Horn', 'Starter']) await act(rig, pressCircuit, name);
    rig.setLink('down');
    for (const name of ['Horn', 'Starter']) await act(rig, releaseCircuit, name);
    rig.setLink('up');
    await pass(1000);
    expect(lastBytes(rig)).toEqual(['04', '0C', '00', '00']);
  });

  it('do not follow the name of a held button to another load', async () => {
    const rig = await steady(beacon, horn);
    await act(rig, pressCircuit, 'Horn');
    rig.configure({ empirbus: section('steady', beacon, { ...starter, name: 'Horn' }) });
    await pass(100);
    await act(rig, pressCircuit, 'Beacon');
    expect(lastBytes(rig)).toEqual(['04', '00', '01']);
  });
});
