import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SCENARIOS } from '#electron/simulator/registry/index';
import { alertsTopic } from '#shared/monitor/alert';
import { simulate } from '#test/pipeline';
import { Announcer } from '../../renderer/voice/announcer';
import { calloutCall, callsFor } from '../../renderer/voice/calls';
import { clipName, PHRASES, phrasesFor } from '../../renderer/voice/phrases';

const alert = (text, level = 'warning', id = text) => ({ id, text, level, raisedAt: 0, acknowledged: false });

test('every built-in warning has words', () => {
  const warnings = SCENARIOS.flatMap((each) => {
    const flight = { ...each.config.flight, maxG: 4, minG: -2 };
    const { rig, playTo } = simulate({ ...each, config: { ...each.config, flight } });
    playTo(each.name === 'everything' ? 5000 : 600);
    return rig.pipeline.alertRules().filter(({ level }) => level === 'warning');
  });
  const texts = [...new Set(warnings.map(({ text }) => text))].join('\n');
  for (const known of [/^OIL PRESS LOW$/m, /^ENG 2 /m, /FLAME-OUT/, /SERVO POWER/, /^G LIMIT/m, /MONOXIDE/])
    expect(texts).toMatch(known);
  expect(warnings.filter((rule) => phrasesFor(rule).length === 0).map(({ text }) => text)).toEqual([]);
}, 120_000);

test('every phrase has its clip, and no clip is left over', () => {
  expect(readdirSync('renderer/voice/clips').sort()).toEqual(PHRASES.map(clipName).sort());
});

test('the call at five hundred feet has a clip, and gives way to a caution', () => {
  const call = calloutCall({ text: 'five hundred', at: 0 });
  expect(PHRASES).toContain(call.phrases[0]);
  expect(call.rank).toBeGreaterThan(callsFor([alert('VOLTS LOW', 'caution')], {})[0].rank);
});

test.each([
  [alert('ENG 2 OIL PRESS LOW'), 'engine two, oil pressure'],
  [alert('CHT 3 HIGH'), 'cylinder temperature'],
  [alert('PULL UP'), 'terrain, pull up'],
  [alert('TERRAIN AHEAD', 'caution'), 'terrain ahead'],
  [alert('SINK RATE', 'caution'), 'sink rate'],
  [alert("TRAFFIC 2 O'CLOCK HIGH 400 FT 0.5 NM", 'caution'), "traffic, two o'clock, high"],
  [alert("TRAFFIC 12 O'CLOCK LOW 300 FT", 'caution'), "traffic, twelve o'clock, low"],
  [alert('FUEL UNDER 45 MIN', 'caution'), 'fuel low'],
  [alert('LEFT SHUT DOWN: EGT HIGH', 'warning', 'jetcat1.x'), 'turbine, shut down'],
  [alert('TRAFFIC RECEIVER LOST', 'caution'), ''],
  [alert('VOLTS LOW', 'caution'), ''],
  [alert('TERRAIN AHEAD', 'advisory'), ''],
  [alert('OIL PRESS LOW', 'warning', 'custom:x'), ''],
  [alert('OIL TEMP HIGH', 'warning', 'channel.oil.warningAbove'), ''],
])('$text is said as it should be', (given, words) => {
  expect(phrasesFor(given).join(', ')).toBe(words);
});

describe('the announcer', () => {
  const [oil, hot, pullUp] = ['OIL PRESS LOW', 'OIL TEMP HIGH', 'PULL UP'].map((text) => alert(text));
  const fuel = alert('FUEL BELOW RESERVE', 'caution');

  function listen(manner = {}) {
    const heard = [];
    let end;
    const announcer = new Announcer((call, cut) => {
      heard.push(end ? 'two at once' : call.phrases.join() || `${call.level} tone`);
      return new Promise((resolve) => {
        end = () => ((end = undefined), resolve());
        cut.onabort = end;
      });
    });
    const settle = () => new Promise(setImmediate);
    return {
      heard,
      raise: (...alerts) => (
        announcer.update(callsFor(alerts, { speaks: true, repeats: true, ...manner })),
        settle()
      ),
      async pass(turns) {
        for (let turn = 0; turn < turns; turn++) await (end?.(), settle());
      },
    };
  }

  test('says the gravest first, a caution once, and warnings until they are acknowledged', async () => {
    const { heard, raise, pass } = listen();
    await raise(fuel, oil, hot);
    await pass(4);
    await raise(...[fuel, oil, hot].map((each) => ({ ...each, acknowledged: true })));
    await pass(3);
    expect(heard).toEqual(['oil pressure', 'oil temperature', 'fuel low', 'oil pressure', 'oil temperature']);
  });

  test('cuts in with pull up, says nothing else meanwhile, and then says what it cut', async () => {
    const { heard, raise, pass } = listen();
    await raise(fuel);
    await raise(fuel, pullUp);
    await pass(1);
    await raise(fuel);
    await pass(3);
    expect(heard).toEqual(['fuel low', 'terrain, pull up', 'terrain, pull up', 'fuel low']);
  });

  test('keeps the tones for the user’s own alerts, with one chime for cautions that come together', async () => {
    const { heard, raise, pass } = listen({ repeats: false });
    await raise(alert('PULL UP', 'warning', 'custom:a'), alert('A', 'caution'), alert('B', 'caution'));
    await pass(4);
    expect(heard).toEqual(['warning tone', 'caution tone']);
  });
});

test('in traffic-conflict an aircraft closes from above and raises the receiver’s alarm', () => {
  const { rig, playTo } = simulate(SCENARIOS.find(({ name }) => name === 'traffic-conflict'));
  const said = () => rig.topic(alertsTopic).map((each) => phrasesFor(each).join(', '));
  playTo(5000);
  expect(said()).toEqual([]);
  playTo(33_000);
  expect(said()).toEqual(["traffic, two o'clock, high"]);
}, 60_000);
