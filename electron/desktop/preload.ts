import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '#shared/ipc/messages';
import { CHANNELS } from './channels';

const bridge: DesktopBridge = {
  connect: (receive) => {
    ipcRenderer.on(CHANNELS.toPage, (_, json: string) => receive(json));
    ipcRenderer.send(CHANNELS.connect);
  },
  send: (json) => ipcRenderer.send(CHANNELS.toMain, json),
};

contextBridge.exposeInMainWorld('crosscheck', bridge);
