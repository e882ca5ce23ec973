import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Feed } from '#electron/core/feed';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { Pipeline } from '#shared/pipeline/pipeline';
import { ok, STALE } from '#shared/signals/reading';
import { Panel } from '#test/panel';
import { Rig, simulate } from '#test/pipeline';
import { HEARTBEAT, report } from '#test/sky';
import { Inbox } from '../../renderer/store/inbox';
import { readingOf, useTelemetry } from '../../renderer/store/store';
import { rowsOf } from '../../renderer/store/tables';

const endOf = ({ validForMs, lapses }, signal) =>
  validForMs - (lapses.find(({ signals }) => signals.includes(signal))?.earlyByMs ?? 0);

/** Attitude, which lives 300 ms, was last heard 290 ms ago. Air data goes on. */
const losingAttitude = () => {
  const panel = new Panel().fly(1000, { pitch: 2, roll: 10, ias: 50 }).fly(100, { ias: 50 });
  panel.wait(90);
  return panel;
};

describe('a live update', () => {
  test('ends an expiring number and what is made from it 150 ms after its lifetime, and nothing else', () => {
    const update = losingAttitude().pipeline.takeLiveUpdate();
    const signals = ['kanardia.pitch', 'flight.pitch', 'flight.roll', 'kanardia.ias', 'flight.ias'];
    expect(signals.map((signal) => endOf(update, signal))).toEqual([160, 160, 160, 600, 600]);
  });

  test('gives a number that expires later a time of its own', () => {
    const panel = new Panel().fly(100, { ias: 50 });
    panel.wait(50);
    panel.fly(600, { pitch: 2, roll: 10 });
    const update = panel.pipeline.takeLiveUpdate();
    expect([endOf(update, 'flight.ias'), endOf(update, 'flight.pitch')]).toEqual([200, 350]);
  });

  test('ends a number although another unit would take over, since that one’s is not the number on screen', () => {
    const panel = new Panel().fly(1000, { ias: 50 }, { ias: 51 }).fly(600, {}, { ias: 51 });
    const update = panel.pipeline.takeLiveUpdate();
    expect([update.readings['flight.ias'].value, endOf(update, 'flight.ias')]).toEqual([50, 250]);
  });

  test('ends a table whose row is about to lapse, and keeps our own position', () => {
    const rig = new Rig();
    rig.receive('gdl90=udp', report(20, { address: 2, north: 3000 }));
    let update;
    do {
      for (const message of [HEARTBEAT, report(10, {})]) rig.receive('gdl90=udp', message);
      rig.wait(100);
      update = rig.pipeline.takeLiveUpdate();
    } while (update.lapses.length === 0 && rig.pipeline.now < 120_000);
    expect(update.lapses[0].tables).not.toEqual([]);
    expect([endOf(update, 'traffic.count'), endOf(update, 'flight.latitude')]).toEqual([550, 600]);
  });

  test.each(['everything', 'stratux', 'autopilot'])(
    'of %s ends each number that a silence would take within 150 ms, and changes nothing',
    (name) => {
      const [live, plain] = [simulate(findScenario(name)), simulate(findScenario(name))];
      for (let t = 130; t < 4000; t += 130) {
        live.playTo(t);
        plain.playTo(t);
        const [update, expected] = [live.rig.pipeline.takeLiveUpdate(), plain.rig.pipeline.takeUpdate()];
        expect([update.readings, update.topics]).toEqual([expected.readings, expected.topics]);
      }
      expect(live.rig.pipeline.checkpoint()).toEqual(plain.rig.pipeline.checkpoint());

      const silent = new Pipeline(live.rig.pipeline.checkpoint());
      const overstays = [];
      for (let silence = 0; silence < 4000; silence += 200) {
        const copy = new Pipeline(silent.checkpoint());
        const update = copy.takeLiveUpdate();
        for (let ms = 25; ms < 450; ms += 25) {
          copy.advance(silent.now + ms);
          copy.board().forEach((signal, { status }) => {
            if (status === 'stale' && update.readings[signal]?.value != null)
              overstays.push([endOf(update, signal) - ms, signal]);
          });
        }
        silent.advance(silent.now + 200);
      }
      expect(overstays.length).toBeGreaterThan(0);
      expect(overstays.filter(([ms]) => ms > 150)).toEqual([]);
    },
  );
});

describe('with no further word', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllGlobals();
  });

  const update = {
    snapshot: true,
    readings: { pitch: ok(2), ias: ok(50) },
    topics: {},
    validForMs: 600,
    lapses: [{ earlyByMs: 440, signals: ['pitch'], tables: ['traffic'] }],
  };

  test('a page withdraws the expiring signal alone, and then everything', () => {
    vi.stubGlobal('document', { addEventListener() {} });
    const shown = () => [readingOf('pitch').value, rowsOf({ name: 'traffic' }), readingOf('ias').value];
    new Inbox().receive(update, 20);
    vi.advanceTimersByTime(139);
    expect(shown()).toEqual([2, new Map(), 50]);
    vi.advanceTimersByTime(2);
    expect(shown()).toEqual([null, null, 50]);
    expect(useTelemetry.getState()).toMatchObject({ valid: true, changed: null });
    vi.advanceTimersByTime(440);
    expect(shown()).toEqual([null, null, null]);
  });

  test('a page shows the signal again once it is renewed, though its value is the same', () => {
    vi.stubGlobal('document', { addEventListener() {} });
    const inbox = new Inbox();
    inbox.receive(update, 0);
    vi.advanceTimersByTime(300);
    inbox.receive({ readings: {}, topics: {}, validForMs: 600 }, 0);
    expect([readingOf('pitch'), useTelemetry.getState().changed]).toEqual([ok(2), null]);
  });

  test('services lose the expiring signal alone', () => {
    const feed = new Feed('live', async () => ({}));
    feed.apply(update, true);
    vi.advanceTimersByTime(160);
    expect([feed.reading('pitch'), feed.reading('ias')]).toEqual([STALE, ok(50)]);
  });
});
