import { expect, test } from 'vitest';
import { LinkHub } from '#electron/core/link-hub';

function opened(protocol = 'rotax') {
  const clock = { t: 0, now: () => clock.t, stamp: () => clock.t };
  const hub = new LinkHub(
    clock,
    () => false,
    () => {},
  );
  let events;
  hub.add(`${protocol}=a`, protocol, (given) => void (events = given));
  return { clock, events, status: () => hub.list()[0] };
}

test('a link that is still opening has not failed, until its driver says so or 3 s have passed', () => {
  const [refused, hung] = [opened(), opened()];
  expect(refused.status()).toMatchObject({ state: 'down', opening: true });
  refused.events.state({ up: false, reason: 'No such port' });
  hung.clock.t = 3000;
  expect([refused.status().opening, hung.status().opening]).toEqual([undefined, undefined]);
});

test('a device that sends only what changes, as EmpirBus does, is not silent after 3 s', () => {
  const { clock, events, status } = opened('empirbus');
  events.state({ up: true });
  events.receive({ id: 1, extended: true, data: new Uint8Array() });
  clock.t = 59_000;
  expect(status().state).toBe('up');
});
