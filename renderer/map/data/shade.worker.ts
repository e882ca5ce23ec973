import { shade, sideOf, type ShadeJob } from './shade';

addEventListener('message', ({ data, ports: [reply] }: MessageEvent<ShadeJob>) => {
  void createImageBitmap(new ImageData(shade(data), sideOf(data.zoom))).then((picture) =>
    reply?.postMessage(picture, [picture]),
  );
});
