const { app, BrowserWindow } = require('electron');

app.whenReady().then(() => {
  new BrowserWindow({ x: 0, y: 0, width: 1280, height: 800, frame: false }).loadFile(
    `${__dirname}/index.html`,
  );
});
