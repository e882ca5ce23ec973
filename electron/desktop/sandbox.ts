import { app, protocol, session, type WebPreferences } from 'electron';
import { readPageFile } from '../server/page-files';

const SCHEME = 'crosscheck';
export const PAGE_URL = `${SCHEME}://app/`;

/** With no `persist:` before it, the session lives in memory and writes nothing to a panel PC's card. */
const PARTITION = 'crosscheck';

export const SANDBOXED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
  partition: PARTITION,
};

/**
 * A page from `file:` could reach any file. Under a scheme of our own it has an origin, as it has in a browser,
 * and so its workers, its storage and the policy's `'self'`. It must be called before the app is ready.
 */
export function declareAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

async function answerWithPageFile({ url }: Request): Promise<Response> {
  const file = await readPageFile(new URL(url).pathname);
  return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
}

/** No page may leave, open another, load what is not ours, or be granted anything. */
export function confinePages(): void {
  const pages = session.fromPartition(PARTITION);
  pages.protocol.handle(SCHEME, answerWithPageFile);
  pages.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  pages.setPermissionCheckHandler(() => false);
  pages.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !(url.startsWith(PAGE_URL) || /^(blob|data):/.test(url)) });
  });

  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
  });
}
