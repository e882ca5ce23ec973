import { onTestFinished } from 'vitest';
import { askLinkReports } from '#shared/ipc/buses';
import { linksTopic } from '#shared/ipc/status';
import { connect, serve } from './product';

/** 5000 rpm from each lane: node, FLOAT, service, message code, then 0x459C4000. */
export const LANE_A_RPM = { id: 500, extended: false, data: Buffer.from('01020000459c4000', 'hex') };
export const LANE_B_RPM = { id: 564, extended: false, data: Buffer.from('02020000459c4000', 'hex') };

/** Does something over and over, until the returned function is called or the test ends. */
export function repeat(action, periodMs = 50) {
  const timer = setInterval(action, periodMs);
  const stop = () => clearInterval(timer);
  onTestFinished(stop);
  return stop;
}

/** The built product on these links for the length of a test, as its buses page would see it. */
export async function watchBuses(...links) {
  const server = await serve(links.flatMap((link) => ['--link', link]));
  onTestFinished(() => server.stop());
  const page = await connect(server.viewUrl);
  onTestFinished(() => page.close());
  const report = async (index = 0) => (await page.send(askLinkReports)).value?.[index];
  return {
    ...page,
    server,
    report,
    link: (index = 0) => page.topic(linksTopic)[index],
    advice: async (index = 0) =>
      (await report(index))?.findings.map(({ problem, remedy }) => `${problem}. ${remedy}`).join('\n'),
  };
}
