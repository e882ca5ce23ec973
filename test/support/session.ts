import { onTestFinished } from 'vitest';
import { connect, serve } from './product';

/** A served Crosscheck and a page with no browser, which both end with the test. */
export async function session(args, options) {
  const server = await serve(args, options);
  onTestFinished(() => server.stop());
  const page = await connect(server.url);
  onTestFinished(() => page.close());
  return { server, page };
}
