import type { DesktopBridge } from '#shared/ipc/messages';

declare global {
  interface Window {
    readonly crosscheck?: DesktopBridge;
  }
}

const RECONNECT_MS = 500;

/** A socket whose other end has vanished stays open, so a silent one is given up. */
const GIVE_UP_AFTER_MS = 5000;

/** False means that the message did not leave. Nothing is kept for a later connection. */
export type Send = (json: string) => boolean;

/** IPC in the desktop window, and a WebSocket that reconnects by itself in a browser. */
export function openTransport(receive: (json: string) => void, lost: () => void): Send {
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
    const giveUp = (): void => {
      clearTimeout(silence);
      opened.onmessage = opened.onclose = null;
      opened.close();
      lost();
      setTimeout(open, RECONNECT_MS);
    };
    let silence = setTimeout(giveUp, GIVE_UP_AFTER_MS);
    opened.onclose = giveUp;
    opened.onmessage = ({ data }: MessageEvent<string>) => {
      clearTimeout(silence);
      silence = setTimeout(giveUp, GIVE_UP_AFTER_MS);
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
