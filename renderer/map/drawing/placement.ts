import type { Point, Size } from './view';

export interface Rectangle extends Point, Size {}

const GAP = 2;

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.x < b.x + b.width + GAP &&
  b.x < a.x + a.width + GAP &&
  a.y < b.y + b.height + GAP &&
  b.y < a.y + a.height + GAP;

export function centredOn({ x, y }: Point, { width, height }: Size): Rectangle {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The middles of the places beside a symbol, best first: right, left, below, above. */
export function around({ x, y }: Point, radius: number, { width, height }: Size): Point[] {
  const [across, down] = [radius + GAP + 1 + width / 2, radius + GAP + 1 + height / 2];
  return [
    { x: x + across, y },
    { x: x - across, y },
    { x, y: y + down },
    { x, y: y - down },
  ];
}

/** The room on a screen, given out first come, first served. */
export class Room {
  private readonly taken: Rectangle[] = [];

  constructor(private readonly screen: Size) {}

  reserve(rectangle: Rectangle): void {
    this.taken.push(rectangle);
  }

  isFree(rectangle: Rectangle): boolean {
    return !this.taken.some((other) => overlap(rectangle, other));
  }

  /** Takes the first place that is free and wholly on the screen. */
  take(middles: readonly Point[], size: Size): Rectangle | undefined {
    const { width, height } = this.screen;
    const place = middles
      .map((middle) => centredOn(middle, size))
      .find(
        (each) =>
          each.x >= 0 &&
          each.y >= 0 &&
          each.x + each.width <= width &&
          each.y + each.height <= height &&
          this.isFree(each),
      );
    if (place) this.reserve(place);
    return place;
  }
}
