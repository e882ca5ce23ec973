/**
 * Ways to break each rule on purpose, to show that the campaign notices. Each runs inside the product's main
 * process, and spoils it as a real bug might.
 */
export const SABOTAGE = {
  /** Forgets to withdraw the Rotax's stale readings. */
  'old-number': () => {
    const { Worker } = process.mainModule.require('node:worker_threads');
    const { emit } = Worker.prototype;
    Worker.prototype.emit = function (event, result, ...rest) {
      const readings = result?.update?.readings ?? {};
      for (const signal of Object.keys(readings)) {
        if (/^(rotax|engine)/.test(signal) && readings[signal].value === null) delete readings[signal];
      }
      return emit.call(this, event, result, ...rest);
    };
  },

  /** Shows the turbine one degree too hot, now and then. */
  'wrong-number': ({ BrowserWindow }) => {
    for (const { webContents } of BrowserWindow.getAllWindows()) {
      const send = webContents.send.bind(webContents);
      const hotter = (json) =>
        json.replace(
          /("jetcat1\.egt":\{"status":"ok","value":)(\d{2}0)\b/,
          (_, key, egt) => key + (Number(egt) + 1),
        );
      webContents.send = (channel, json) => send(channel, hotter(json));
    }
  },

  /** Sends Start twice. */
  'unasked-command': () => {
    const fs = process.mainModule.require('node:fs');
    const { writeSync } = fs;
    fs.writeSync = (fd, bytes, ...rest) => {
      if (/^7e010101(7d)?..020001/.test(Buffer.from(bytes).toString('hex'))) writeSync(fd, bytes);
      return writeSync(fd, bytes, ...rest);
    };
  },

  /** Reports a stop as sent, and drops it. */
  'lost-stop': () => {
    const fs = process.mainModule.require('node:fs');
    const { writeSync } = fs;
    fs.writeSync = (fd, bytes, ...rest) =>
      /^7e0[01]0101(7d)?..020000/.test(Buffer.from(bytes).toString('hex'))
        ? bytes.length
        : writeSync(fd, bytes, ...rest);
  },

  /** Takes a write that the full disk refused for done. */
  'lost-run': async () => {
    const handle = await process.mainModule.require('node:fs/promises').open(process.execPath);
    const FileHandle = Object.getPrototypeOf(handle);
    await handle.close();
    const { write } = FileHandle;
    FileHandle.write = function (bytes, offset, length, position) {
      return write.call(this, bytes, offset, length, position).catch(() => ({ bytesWritten: length }));
    };
  },
};
