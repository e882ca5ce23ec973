import { expect, test } from 'vitest';
import { PortLoad } from '#electron/links/slcan/port-load';

test.each([
  ['an FTDI chip', [1], { vendorId: '0403', productId: '6001' }, true],
  ['a CANable', [1], { vendorId: 'AD50', productId: '60C4' }, false],
  ['a port that has carried more than a UART can', [2, 2, 0.5, 1], {}, false],
  ['a port that has had backlogs', [1.2, 1, 1.2, 1], {}, true],
])('%s, at these shares of 9600 baud: %j', (_, shares, port, isFull) => {
  const load = new PortLoad(9600);
  let now = performance.now();
  const findings = shares.map((share) => {
    load.count(share * 960 * 3);
    return load.review((now += 3000), port);
  });
  expect(findings.at(-1) !== undefined).toBe(isFull);
});
