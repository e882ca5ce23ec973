import { beforeEach, expect, test } from 'vitest';
import { SignalBoard } from '#shared/monitor/board';
import { Catalogue } from '#shared/signals/catalogue';
import { FAULT, ok, STALE, UNAVAILABLE } from '#shared/signals/reading';

const listed = { label: '', quantity: 'number', lifetimeMs: 800 };
const catalogue = new Catalogue({ ias: listed, 'pdu#.a': listed, 'jetcat#.rpm': listed });

let board;
beforeEach(() => {
  board = new SignalBoard({}, catalogue);
});

function hear(t, reading, sender = 0, signal = 'ias') {
  board.now = t;
  board.hear(signal, reading, 'link', { sender });
}

test('a signal is unavailable, then true for its lifetime, then stale', () => {
  expect(board.get('ias')).toEqual(UNAVAILABLE);
  hear(100, ok(50));
  board.now = 899;
  expect([board.get('ias'), board.shortestLife()]).toEqual([ok(50), 1]);
  board.now = 900;
  expect([board.get('ias'), board.shortestLife()]).toEqual([STALE, Infinity]);
});

test('it stays with one sender until that goes stale, and does not go back', () => {
  hear(0, ok(50), 1);
  hear(700, ok(60), 2);
  expect(board.get('ias')).toEqual(ok(50));
  expect(board.senders('ias').map(({ sender }) => sender)).toEqual([1, 2]);
  board.now = 800;
  expect(board.get('ias')).toEqual(ok(60));
  hear(900, ok(51), 1);
  expect(board.get('ias')).toEqual(ok(60));
});

test('a sender that reports a fault gives way to one with a number', () => {
  hear(0, ok(50), 1);
  hear(10, ok(60), 2);
  hear(20, FAULT, 1);
  expect(board.get('ias')).toEqual(ok(60));
});

test('noise cannot grow the list of senders, or displace the one followed', () => {
  for (let sender = 0; sender < 256; sender++) hear(sender, ok(sender), sender);
  expect(board.senders('ias')).toHaveLength(8);
  expect(board.get('ias')).toEqual(ok(0));
});

test('a resolved signal that is not set again is withdrawn', () => {
  board.resolve('flight.ias', ok(50));
  board.withdrawResolved();
  expect(board.get('flight.ias')).toEqual(UNAVAILABLE);
});

test('devices are listed in rising order', () => {
  for (const signal of ['pdu10.a', 'pdu2.a', 'pdu2.b', 'jetcat1.rpm']) hear(0, ok(1), 0, signal);
  expect(board.devices('pdu')).toEqual([2, 10]);
});
