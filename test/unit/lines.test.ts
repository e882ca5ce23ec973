import { describe, expect, it } from 'vitest';
import { parseLine } from '#shared/protocols/lines/fields';
import { Rig } from '#test/pipeline';

const valuesIn = (line, decimalComma = false) =>
  Object.fromEntries(
    parseLine(line, decimalComma).fields.map(({ key, reading }) => [key, reading.value ?? reading.status]),
  );

describe('a printed line', () => {
  it.each([
    ['12.5', { 1: 12.5 }],
    ['1, -2.5,3e2', { 1: 1, 2: -2.5, 3: 300 }],
    ['1  -2 .5', { 1: 1, 2: -2, 3: 0.5 }],
    ['1,5;2,25', { 1: 1.5, 2: 2.25 }],
    ['8.400,5;1 234,5 g;2,500.25;8 400.5', { 1: 8400.5, 2: 1234.5, 3: 2500.25, 4: 8, 5: 400.5 }],
    ['8.400;1.234.567,125;n/a', { 1: 8.4, 2: 1234567.125, 3: 'fault' }],
    ['1\t2', { 1: 1, 2: 2 }],
    ['1,,3', { 1: 1, 2: 'unavailable', 3: 3 }],
    ['12.3kg 20 °C 9.8 m/s2', { 1: 12.3, 2: 20, 3: 9.8 }],
    ['ST,GS,+ 12.34 kg', { 3: 12.34 }],
    ['US,NT,-  0.50kg', { 3: -0.5 }],
    ['ST,+00012.34  g', { 2: 12.34 }],
    ['OL,GS,+9999.99 kg', { 3: 'above-range' }],
    ['12.5 kg NET', { 1: 12.5 }],
    ['12.5 N', { 1: 12.5 }],
    ['[123] Weight: 1.2 kg (stable)', { Weight: 1.2 }],
    ['S S     100.00 g', { 1: 100 }],
    ['1 nan ovf -inf', { 1: 1, 2: 'fault', 3: 'fault', 4: 'below-range' }],
    ['12:30:01,7', { 2: 7 }],
    ['a=1 b=nan c=3V mode=run', { a: 1, b: 'fault', c: 3 }],
    ['Humidity: 40.00%  Temperature: 21.50°C', { Humidity: 40, Temperature: 21.5 }],
    ['one reading:\t12.5\t| average:\t12.4', { 'one reading': 12.5, average: 12.4 }],
    ['Oil temp = 80 C, rpm:5000,', { 'Oil temp': 80, rpm: 5000 }],
    ['T 21.5 H 40', { T: 21.5, H: 40 }],
    [
      '{"load":{"kg":1.5},"t":[7,nan],"v":"12 V","id":"x"}',
      { 'load.kg': 1.5, 't.1': 7, 't.2': 'fault', v: 12 },
    ],
    ['time,thrust (N),egt1', {}],
    ['HX711 scale demo v1.2', {}],
    ['--------', {}],
    ['# 12', {}],
    ['12.3.4', {}],
    ['0x1F', {}],
  ])('reads %j', (line, values) => expect(valuesIn(line)).toEqual(values));

  it('reads a decimal comma when told to', () =>
    expect(valuesIn('ST,GS,+ 12,34 kg', true)).toEqual({ 3: 12.34 }));

  it.each(['{"a":1', '12\u00003', '1,'.repeat(70)])('is damaged: %j', (line) =>
    expect(parseLine(line)).toBeUndefined(),
  );
});

describe('a lines link', () => {
  const LINK = 'lines=serial:a';
  const link = (address) => ({ protocol: 'lines', kind: 'serial', address });
  function sensor(column = {}, links = [link('a')]) {
    const rig = new Rig({ links, lines: { columns: [{ name: 'load', field: 1, ...column }] } });
    const print = (text, on = LINK) => {
      rig.receive(on, Buffer.from(text));
      const { value, status } = rig.get('lines.load');
      return value ?? status;
    };
    return { rig, print };
  }

  it.each(['\r', '\n', '\r\n'])('drops the half line at opening, with %j ends, cut anywhere', (end) => {
    const { print } = sensor();
    const seen = [...`34.5${end}1234.5 °C${end}`].map((letter) => print(letter));
    expect([...new Set(seen)]).toEqual(['unavailable', 1234.5]);
  });

  it('goes with its link, and joins nothing across the loss', () => {
    const { rig, print } = sensor();
    print('\n1000\n10');
    rig.setLink(LINK, 'down');
    rig.setLink(LINK, 'up');
    expect([print('7\n'), print('1007\n')]).toEqual(['stale', 1007]);
  });

  it('doubts the first line after a silence, unless the device is always that slow', () => {
    const { rig, print } = sensor();
    print('\n1000\n');
    const later = (text) => (rig.wait(5000), print(text));
    expect([later('00\n'), later('1001\n'), later('1002\n')]).toEqual(['stale', 1001, 1002]);
  });

  it('passes over a line that has lost a separator, or is too long', () => {
    const { print } = sensor();
    expect([print('\n1,2\n'), print('12\n'), print(`${'0'.repeat(2000)}5,2\n`), print('3,4\n')]).toEqual([
      1, 1, 1, 3,
    ]);
  });

  it('gives no number once a scale is switched to another unit', () => {
    const { print } = sensor({ unit: 'kg' });
    expect([print('\n1.0 kg\n'), print('2.2 lb\n')]).toEqual([1, 'fault']);
  });

  it("never takes another device's column", () => {
    const { print } = sensor({ port: 'a' }, [link('a'), link('b')]);
    expect([print('\n5\n', 'lines=serial:b'), print('\n6\n')]).toEqual(['unavailable', 6]);
  });
});
