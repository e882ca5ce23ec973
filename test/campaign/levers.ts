/**
 * Runs inside the product's main process, which carries no test hooks. It wraps the few calls into Node through
 * which the campaign steps this process's clock, fills its disk and reaches its worker.
 */
export async function installLevers({ BrowserWindow }) {
  const require = (name) => process.mainModule.require(name);
  const [window] = BrowserWindow.getAllWindows().sort((a, b) => a.id - b.id);
  const { webContents } = window;

  function shiftDate(offsetMs) {
    const RealDate = (globalThis.RealDate ??= Date);
    const shiftedNow = () => RealDate.now() + offsetMs;
    globalThis.Date = new Proxy(RealDate, {
      construct: (_, args) => new RealDate(...(args.length > 0 ? args : [shiftedNow()])),
      get: (_, key) => (key === 'now' ? shiftedNow : RealDate[key]),
    });
  }

  let worker;
  const { Worker } = require('node:worker_threads');
  const { postMessage } = Worker.prototype;
  const noteWorker = (target, message) => (worker = message?.inputs ? target : worker);
  Worker.prototype.postMessage = function (message, ...rest) {
    noteWorker(this, message);
    return postMessage.call(this, message, ...rest);
  };

  // As on a real disk, the write that fills it is cut short, and only the next one fails.
  let bytesFree = Infinity;
  const handle = await require('node:fs/promises').open(process.execPath);
  const FileHandle = Object.getPrototypeOf(handle);
  await handle.close();
  const { write } = FileHandle;
  FileHandle.write = async function (bytes, offset, length, position) {
    if (bytesFree === Infinity) return write.call(this, bytes, offset, length, position);
    if (bytesFree === 0)
      throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
    const fits = Math.min(length, bytesFree);
    bytesFree -= fits;
    return write.call(this, bytes, offset, fits, position);
  };

  /** Gives nothing if the page dies first. */
  function inPage(script) {
    return new Promise((resolve) => {
      const finish = (result) => {
        webContents.off('render-process-gone', gone);
        resolve(result);
      };
      const gone = () => finish(undefined);
      if (webContents.isCrashed() || webContents.isLoading()) return gone();
      webContents.once('render-process-gone', gone);
      webContents.executeJavaScript(script).then(finish, gone);
    });
  }

  globalThis.levers = {
    inPage,
    mouse(type, point) {
      const at = performance.timeOrigin + performance.now();
      webContents.sendInputEvent({ type, ...point, button: 'left', clickCount: 1 });
      return at;
    },
    stepClock(offsetMs) {
      shiftDate(offsetMs);
      return inPage(`(${shiftDate})(${offsetMs})`);
    },
    leaveBytesFree: (bytes) => void (bytesFree = bytes ?? Infinity),
    killWorker: () => worker.terminate(),
    rendererPid: () => webContents.getOSProcessId(),
    isCovered: () => window.getChildWindows().some((child) => child.isVisible()),
  };
}
