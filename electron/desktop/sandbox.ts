import { pathToFileURL } from 'node:url';
import { app, session, type WebPreferences } from 'electron';
import { packagePath } from '../paths';

export const PAGE_URL = pathToFileURL(packagePath('dist', 'renderer', 'index.html')).href;
const OWN_FILES = new URL('.', PAGE_URL).href;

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

/** No page may leave, open another, load what is not ours, or be granted anything. */
export function confinePages(): void {
  const pages = session.fromPartition(PARTITION);
  pages.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  pages.setPermissionCheckHandler(() => false);
  pages.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !(decodeURI(url).startsWith(decodeURI(OWN_FILES)) || /^(blob|data):/.test(url)) });
  });

  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
  });
}
