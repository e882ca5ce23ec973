import { GIVE_UP_AFTER_MS, type DesktopBridge } from '#shared/ipc/messages';

declare global {
  interface Window {
    readonly crosscheck?: DesktopBridge;
  }
}

const RECONNECT_MS = 500;

/** False means that the message did not leave. Nothing is kept for a later connection. */
export type Send = (json: string) => boolean;

/** IPC in the desktop window, and a WebSocket that reconnects by itself in a browser. */
export function openTransport(receive: (json: string) => void, lost: () => void, refused: () => void): Send {
  const bridge = window.crosscheck;
  if (bridge) {
    bridge.connect(receive);
    return (json) => {
      bridge.send(json);
      return true;
    };
  }

  let socket: WebSocket;
  const open = (): void => {
    const opened = new WebSocket(`${location.origin.replace(/^http/, 'ws')}/${location.search}`);
    let heard = false;
    const giveUp = (): void => {
      clearTimeout(silence);
      opened.onmessage = opened.onclose = null;
      opened.close();
      lost();
      if (!heard) void tokenIsRefused().then((is) => is && refused());
      setTimeout(open, RECONNECT_MS);
    };
    let silence = setTimeout(giveUp, GIVE_UP_AFTER_MS);
    opened.onclose = giveUp;
    opened.onmessage = ({ data }: MessageEvent<string>) => {
      clearTimeout(silence);
      silence = setTimeout(giveUp, GIVE_UP_AFTER_MS);
      heard = true;
      receive(data);
    };
    socket = opened;
  };
  open();
  return (json) => {
    if (socket.readyState !== WebSocket.OPEN) return false;
    socket.send(json);
    return true;
  };
}

/** A browser does not say why a socket was turned away, but the page's own address takes the same token. */
function tokenIsRefused(): Promise<boolean> {
  const asking = fetch(`/${location.search}`, {
    method: 'HEAD',
    cache: 'no-store',
    signal: AbortSignal.timeout(GIVE_UP_AFTER_MS),
  });
  return asking.then(
    ({ status }) => status === 401,
    () => false,
  );
}
