import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { CommandRouter } from '#electron/core/command-router';
import { Feed } from '#electron/core/feed';
import { Screens } from '#electron/core/screens';
import { defineCommand } from '#shared/contract/command';
import { takeControl } from '#shared/ipc/status';
import { ok, STALE } from '#shared/signals/reading';

describe('the channel to a page', () => {
  let screens, feed;
  const apply = (readings, snapshot = false) =>
    feed.apply({ readings, topics: {}, validForMs: 500 }, snapshot);
  const page = () => {
    const updates = [];
    return {
      updates,
      connection: screens.connect(
        'page',
        false,
        (message) => message.type === 'update' && updates.push(message),
      ),
    };
  };

  beforeEach(() => {
    vi.useFakeTimers();
    screens = new Screens();
    feed = new Feed('live', async () => ({}));
    screens.show(feed);
    apply({ rpm: ok(1), egt: ok(700) });
  });
  afterEach(() => {
    screens.close();
    vi.useRealTimers();
  });

  test('starts with a snapshot; a slow page then gets only the latest value, and holds up no other', () => {
    const [slow, quick] = [page(), page()];
    for (let rpm = 2; rpm <= 1000; rpm++) {
      quick.connection.acknowledge();
      apply({ rpm: ok(rpm) });
    }
    expect(quick.updates).toHaveLength(1000);
    expect(slow.updates).toMatchObject([{ snapshot: true, readings: { rpm: ok(1), egt: ok(700) } }]);
    slow.connection.acknowledge();
    expect(slow.updates.slice(1).map(({ readings }) => readings)).toEqual([{ rpm: ok(1000) }]);
  });

  test('a silent worker leaves nothing valid, for pages or for services', () => {
    const { updates, connection } = page();
    vi.advanceTimersByTime(600);
    connection.acknowledge();
    expect(updates.at(-1).validForMs).toBeLessThan(0);
    expect(feed.reading('rpm')).toEqual(STALE);
  });

  test('a new worker replaces all that the old one said', () => {
    const { updates, connection } = page();
    connection.acknowledge();
    apply({ rpm: ok(2) }, true);
    expect(updates.at(-1).snapshot).toBe(true);
    expect(updates.at(-1).readings).toEqual({ rpm: ok(2) });
  });
});

describe('the command gate', () => {
  const client = (label, viewOnly = false) => ({
    label,
    viewOnly,
    silence: 0,
    silentForMs() {
      return this.silence;
    },
  });

  function gate(allowed) {
    const router = new CommandRouter({ controlAllowed: () => allowed, controlChanged() {}, accepted() {} });
    const ran = [];
    for (const name of ['view', 'operate', 'control', 'stop']) {
      router.handle(defineCommand(name, name, z.strictObject({})), () => void ran.push(name));
    }
    const tryAll = async (from, payload = {}) => {
      ran.length = 0;
      for (const name of ['view', 'operate', 'control', 'stop']) await router.dispatch(name, payload, from);
      return ran;
    };
    return { router, tryAll };
  }

  test('lets each client do what its authority allows', async () => {
    expect(await gate(true).tryAll(client('tablet', true))).toEqual(['view']);
    expect(await gate(false).tryAll(client('desk'))).toEqual(['view', 'operate', 'stop']);
    expect(await gate(true).tryAll(client('desk'))).toEqual(['view', 'operate', 'control', 'stop']);
    expect(await gate(true).tryAll(client('desk'), { extra: 1 })).toEqual([]);
  });

  test('one client holds control until it is taken or goes silent, and any can stop', async () => {
    const { router, tryAll } = gate(true);
    const [first, second] = [client('First'), client('Second')];
    await tryAll(first);
    expect(await tryAll(second)).toEqual(['view', 'operate', 'stop']);
    await router.dispatch(takeControl.name, {}, second);
    expect(await router.dispatch('control', {}, first)).toEqual({
      ok: false,
      reason: 'Second holds control.',
    });
    second.silence = 3000;
    expect(await tryAll(first)).toContain('control');
  });
});
