import type { NaturalEarth } from '#shared/map/natural-earth';
import { Outline, type Outlines, type PackedShape } from './outlines';
import { Arrivals } from './watch';

export const outlinesArrive = new Arrivals();

/** A megabyte of outlines must not stand between launch and the first live value. */
const NOT_BEFORE_MS = 1500;

let outlines: Outlines | undefined;
let loading: Promise<Outlines> | undefined;

function readOutlines(): Promise<NaturalEarth<PackedShape>> {
  const worker = new Worker(new URL('./outlines.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<NaturalEarth<PackedShape>>((read, failed) => {
    worker.onmessage = ({ data }: MessageEvent<NaturalEarth<PackedShape>>) => read(data);
    worker.onerror = () => failed(new Error("The world's outlines could not be loaded."));
  }).finally(() => worker.terminate());
}

const unpack = (shapes: readonly PackedShape[]): Outline[] => shapes.map((shape) => new Outline(shape));

export function loadOutlines(): Promise<Outlines> {
  return (loading ??= new Promise((due) => setTimeout(due, NOT_BEFORE_MS - performance.now()))
    .then(readOutlines)
    .then(({ land, coasts, lakes, rivers, borders }) => {
      outlines = {
        land: unpack(land),
        coasts: unpack(coasts),
        lakes: unpack(lakes),
        rivers: unpack(rivers),
        borders: unpack(borders),
      };
      outlinesArrive.announce();
      return outlines;
    }));
}

/** The first call starts to load them. */
export function outlinesNow(): Outlines | undefined {
  void loadOutlines();
  return outlines;
}
