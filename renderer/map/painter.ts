import { installationTopic } from '#shared/ipc/status';
import { NAUTICAL_MILE } from '#shared/signals/units';
import { isolated, offFrames, onFrames } from '../store/frames';
import { watchSignals } from '../store/signals';
import { viewFor, type Camera } from './camera';
import { AIRCRAFT_SIGNALS, readAircraft } from './data/aircraft';
import { dataChanges } from './data/source';
import { lastKnownPlace } from './data/trail';
import { topicNow, watchTopic } from './data/watch';
import { Backdrop } from './drawing/backdrop';
import { forgetLettering, Labels, penOf, type Pen } from './drawing/labels';
import type { Aircraft, Layer, Scene } from './drawing/layer';
import { readPalette, watchPalette, type Palette } from './drawing/palette';
import type { Rectangle } from './drawing/placement';
import { toWorld, type Size, type View } from './drawing/view';

/** A hand on the map is followed at two frames in three. With none left out, Chromium shows live values a frame late. */
const HAND_PERIOD_MS = 25;

/** The aircraft moves the map by a pixel or so, which needs far fewer. */
const QUIET_PERIOD_MS = { full: 95, compact: 195 };

/** Tiles come in bursts, and one redraw serves them all. */
const GROUND_PERIOD_MS = 180;

/** With no position yet, the map opens on the middle of Europe. */
const NOWHERE = { lat: 47, lon: 5 };

/** Draws a list of layers on a canvas, whenever something that they show has changed, and at no other time. */
export class Painter {
  private readonly pen: Pen;
  private readonly backdrop = new Backdrop();
  private readonly stops: (() => void)[];
  private readonly due = { ground: true, overlay: true, atOnce: true };
  private readonly drawnAt = { ground: -Infinity, overlay: -Infinity };
  private palette: Palette;
  private size: Size = { width: 0, height: 0 };
  private em = 16;
  private covered: readonly Rectangle[] = [];
  private up = 0;
  private handDueAt = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
    private readonly layers: readonly Layer[],
    private readonly compact: boolean,
  ) {
    // Chromium cuts what lies behind an opaque inset into pieces, whose seams show across synthetic vision.
    this.pen = penOf(canvas, compact);
    this.palette = readPalette(canvas);
    const redraw = { ground: () => this.ask('ground'), overlay: () => this.ask('overlay') };
    const resizes = new ResizeObserver(() => this.measure());
    for (const element of [canvas, ...this.coverings()]) resizes.observe(element);
    this.stops = [
      () => resizes.disconnect(),
      camera.store.subscribe((now, before) =>
        this.ask('atOnce', now.chart === before.chart ? 'overlay' : 'ground'),
      ),
      watchPalette(() => {
        this.palette = readPalette(canvas);
        redraw.ground();
      }),
      watchSignals(AIRCRAFT_SIGNALS, () => this.follow()),
      dataChanges.watch(redraw.ground),
      watchTopic(installationTopic, redraw.overlay),
      ...layers.flatMap(({ watch }) => watch?.(redraw) ?? []),
    ];
    void document.fonts.load('700 1em B612').then(() => {
      forgetLettering();
      redraw.overlay();
    });
  }

  stop(): void {
    this.stops.splice(0).forEach((stop) => stop());
    offFrames('move', this.frame);
    this.size = { width: 0, height: 0 };
  }

  /** Buttons and notes lie over the canvas, and labels keep out from under them. */
  private coverings(): HTMLElement[] {
    return [...(this.canvas.parentElement?.querySelectorAll<HTMLElement>(':scope > :not(canvas)') ?? [])];
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.covered = this.coverings().map((each) => ({
      x: each.offsetLeft,
      y: each.offsetTop,
      width: each.offsetWidth,
      height: each.offsetHeight,
    }));
    this.em = parseFloat(getComputedStyle(this.canvas).fontSize);
    this.size = { width, height };
    this.ask('atOnce');
  }

  /** A lost position takes the aircraft away at once, as it does every figure, and waits for no frame. */
  private follow(): void {
    if (this.size.width * this.size.height > 0 && this.camera.scene?.aircraft && !readAircraft())
      this.paint(performance.now(), false);
    else this.ask('overlay');
  }

  private ask(...what: readonly (keyof typeof this.due)[]): void {
    for (const each of what) this.due[each] = true;
    onFrames('move', this.frame);
  }

  private readonly frame = (): boolean => {
    const { due, drawnAt } = this;
    if (this.size.width === 0 || this.size.height === 0) return false;
    const now = performance.now();
    if (due.atOnce) {
      if (now < this.handDueAt) return true;
      this.handDueAt = Math.max(this.handDueAt, now - HAND_PERIOD_MS / 2) + HAND_PERIOD_MS;
    }
    const ground = due.ground && now - drawnAt.ground >= GROUND_PERIOD_MS;
    const overlay =
      due.overlay && now - drawnAt.overlay >= QUIET_PERIOD_MS[this.compact ? 'compact' : 'full'];
    if (ground || overlay || due.atOnce) this.paint(now, ground);
    return due.ground || due.overlay;
  };

  private sceneNow(aircraft: Aircraft | null): Scene {
    const { range, panned, northUp, chart } = this.camera.state;
    const { units, display } = topicNow(installationTopic).config;
    const trackUp = !(northUp ?? display.mapUp === 'north');
    this.up = trackUp ? (aircraft?.track ?? aircraft?.heading ?? this.up) : 0;
    const outlook = panned ?? { centre: toWorld(aircraft ?? lastKnownPlace() ?? NOWHERE), up: this.up };
    const view = viewFor(this.size, outlook, range, trackUp && !panned);
    const { palette, em, compact } = this;
    return {
      view,
      screen: view,
      range: range * NAUTICAL_MILE,
      aircraft,
      palette,
      units,
      em,
      compact,
      chart: chart && !compact,
    };
  }

  private paint(now: number, groundChanged: boolean): void {
    const { pen, canvas, backdrop, layers } = this;
    const scene = (this.camera.scene = this.sceneNow(readAircraft()));
    const { view } = scene;
    const ratio = Math.min(2, devicePixelRatio);
    const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    [this.due.overlay, this.due.atOnce, this.drawnAt.overlay] = [false, false, now];

    const drawGround = (groundPen: Pen, wide: View): void => {
      for (const { ground } of layers) isolated(() => ground?.(groundPen, { ...scene, view: wide }));
    };
    if (groundChanged || !(this.camera.state.pinching || backdrop.isSharpFor(view))) {
      [this.due.ground, this.drawnAt.ground] = [false, now];
      backdrop.redraw(view, ratio, drawGround);
    } else if (!backdrop.covers(view)) backdrop.extend(view, ratio, drawGround);
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.lineJoin = 'round';
    backdrop.copyTo(pen, view, ratio);
    const labels = new Labels(view, scene.em, ratio);
    for (const rectangle of this.covered) labels.room.reserve(rectangle);
    for (const { overlay } of layers) isolated(() => overlay?.(pen, scene, labels));
    labels.draw(pen);
  }
}
