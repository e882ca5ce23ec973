import { createStore, type StoreApi } from 'zustand';
import { NAUTICAL_MILE } from '#shared/signals/units';
import type { Scene } from './drawing/layer';
import { scaleFor, View, type Point, type Size } from './drawing/view';

/** In nautical miles, from the aircraft to the range ring. */
export const RANGES = [0.5, 1, 2, 3, 5, 10, 20, 30, 50, 100, 200] as const;
const [NEAREST, FURTHEST] = [Math.min(...RANGES), Math.max(...RANGES)];

/** A point of the world, and the true direction that is up the screen. */
export interface Outlook {
  readonly centre: Point;
  readonly up: number;
  /** Where the range is true, if not at the centre. */
  readonly scaledAt?: Point;
}

export interface CameraState {
  /** One of `RANGES`, except during a pinch. */
  readonly range: number;
  readonly pinching: boolean;
  /** Null follows the configuration. */
  readonly northUp: boolean | null;
  /** Where the map was left, with its middle at `centre`. Null follows the aircraft. */
  readonly panned: Outlook | null;
  readonly chart: boolean;
}

/** The ring's radius, as a share of the shorter side. */
const RING = 0.44;

/** With track up, there is more to see ahead than behind. */
const AHEAD = 0.68;

/** A pan keeps its scale for this share of the world north or south, about 2 % of scale, so that it is a plain copy. */
const SCALE_SLACK = 0.005;

export function viewFor(
  size: Size,
  { centre, up, scaledAt = centre }: Outlook,
  range: number,
  lookAhead: boolean,
): View {
  const metresPerPixel = (range * NAUTICAL_MILE) / (RING * Math.min(size.width, size.height));
  const anchor = { x: size.width / 2, y: size.height * (lookAhead ? AHEAD : 0.5) };
  return new View({ ...size, centre, up, anchor, scale: scaleFor(metresPerPixel, scaledAt) });
}

/** Further than this towards a pole, the projection has no more to show. */
const onWorld = ({ x, y }: Point): Point => ({ x: x - Math.floor(x), y: Math.min(0.98, Math.max(0.02, y)) });

/** What a map looks at. It outlives its page, so that the map is as it was left. */
export class Camera {
  readonly store: StoreApi<CameraState>;
  /** What was last drawn, which is what a touch means. */
  scene: Scene | undefined;

  constructor(range: number) {
    this.store = createStore<CameraState>(() => ({
      range,
      pinching: false,
      northUp: null,
      panned: null,
      chart: true,
    }));
  }

  get state(): CameraState {
    return this.store.getState();
  }

  set(change: Partial<CameraState>): void {
    this.store.setState(change);
  }

  follow(): void {
    this.set({ panned: null });
  }

  /** Moves the ground with a finger. The map stops turning until it follows the aircraft again. */
  drag(from: Point, to: Point): void {
    const view = this.scene?.view;
    if (!view) return;
    const {
      centre,
      up,
      scaledAt = view.centre,
    } = this.state.panned ?? {
      centre: view.worldAt({ x: view.width / 2, y: view.height / 2 }),
      up: view.up,
    };
    const [held, under] = [view.worldAt(from), view.worldAt(to)];
    const { x, y } = onWorld({ x: centre.x + held.x - under.x, y: centre.y + held.y - under.y });
    const trailing = Math.min(y + SCALE_SLACK, Math.max(y - SCALE_SLACK, scaledAt.y));
    this.set({ panned: { up, centre: { x, y }, scaledAt: { x, y: trailing } } });
  }

  /** Positive steps go further out. */
  step(steps: number, about?: Point): void {
    const away = RANGES.map((range) => Math.abs(Math.log(range / this.state.range)));
    this.zoomTo(
      RANGES[away.indexOf(Math.min(...away)) + steps] ?? (steps < 0 ? NEAREST : FURTHEST),
      false,
      about,
    );
  }

  pinch(factor: number, about: Point): void {
    this.zoomTo(Math.min(FURTHEST, Math.max(NEAREST, this.state.range / factor)), true, about);
  }

  /** A map that follows the aircraft goes on doing so. Any other keeps the ground under `about` where it is. */
  private zoomTo(range: number, pinching: boolean, about: Point | undefined): void {
    const [view, state] = [this.scene?.view, this.state];
    if (view && about && state.panned) {
      const share = 1 - range / state.range;
      const { x, y } = view.anchor;
      this.drag({ x: x + (about.x - x) * share, y: y + (about.y - y) * share }, view.anchor);
    }
    this.set({ range, pinching });
  }
}
