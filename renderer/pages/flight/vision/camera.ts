import { destination, roughDistance } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import type { Airport } from '#shared/map/model';
import { surfaceOf } from '#shared/map/terrain';
import { readAircraft } from '../../../map/data/aircraft';
import { nameOfTile, terrainTile } from '../../../map/data/terrain';
import type { Aircraft } from '../../../map/drawing/layer';
import { shownData } from '../../../map/data/source';
import { offFrames, onFrames } from '../../../store/frames';
import { readingOf } from '../../../store/store';
import { buffersOf, copyOf, Ground, joinTiles, tilesAround, type Land } from './grid';
import type { View } from './march';
import type { MarchJob, MarchResult } from './march.worker';
import { airfieldsAround, marksFor, type Marks } from './marks';
import { fieldFor, type Eye, type Screen } from './projection';
import { LEAST_EYE_METRES, Sights } from './sights';
import type { Lack } from './state';

export interface Shot {
  readonly view: View;
  readonly marks: Marks;
  /** What the rose read when it was taken, whether from true or magnetic north. */
  readonly shownHeading: number;
}

export interface Viewer {
  screen(): Screen;
  isUnusual(pitch: number, roll: number, was: boolean): boolean;
  /** With no picture, the last one is still true. The viewer closes one that it is given. */
  show(shot: Shot, picture?: ImageBitmap): void;
  hide(lack: Lack): void;
}

const RENEW_MS = 100;
const STALE_MS = 1000;

/** A position is carried along the track for this long, so that a slow GPS does not make the land jump. */
const CARRY_MS = 1200;

/** Any further under the ground than this, and the height cannot be believed. */
const DEEPEST_METRES = 100;

const THREATS = { seconds: 60, leastMetres: 2000 };

/** Near an airfield, ground at about its level is where the pilot means to go. */
const CIRCUIT = { metres: 6000, above: 100 };

function threatsTo(eye: Eye, groundSpeed: number | null, nearest: Airport | undefined): View['threats'] {
  const within = Math.max(THREATS.leastMetres, (groundSpeed ?? 0) * THREATS.seconds);
  const level = nearest && roughDistance(eye, nearest) < CIRCUIT.metres ? nearest.elevation : undefined;
  return {
    within: readingOf('flight.airborne').value === 0 ? 0 : within,
    above: level === undefined ? 0 : level + CIRCUIT.above,
  };
}

/** Has the worker draw the view ten times a second, and takes down a picture that is no longer true. */
export class Camera {
  private readonly worker = new Worker(new URL('./march.worker.ts', import.meta.url), { type: 'module' });
  private readonly timer = setInterval(() => this.renew(), RENEW_MS);
  private land: { name: string; revision: string; grids: Land; sent: boolean } | undefined;
  private airfields: Airport[] = [];
  private fix = { lat: NaN, lon: NaN, at: 0 };
  private unusual = false;
  private drawing: { shot: Shot; at: number } | undefined;
  private arrived: ImageBitmap | undefined;
  private shown: { shot: Shot; at: number } | undefined;

  constructor(private readonly viewer: Viewer) {
    this.worker.onmessage = ({ data }: MessageEvent<MarchResult>) => {
      this.arrived = data.bitmap;
      onFrames('move', this.receive);
    };
    this.worker.onerror = () => (this.drawing = undefined);
    viewer.hide('Loading');
  }

  stop(): void {
    clearInterval(this.timer);
    this.worker.onmessage = null;
    this.worker.terminate();
    offFrames('move', this.receive);
    this.arrived?.close();
  }

  /** Gives the eye, or takes the picture down at once for want of one. */
  check(): (Eye & Aircraft) | undefined {
    const [pitch, roll] = [readingOf('flight.pitch').value, readingOf('flight.roll').value];
    this.unusual = this.viewer.isUnusual(pitch ?? 0, roll ?? 0, this.unusual);
    const [aircraft, height] = [readAircraft(), readingOf('flight.gpsAltitude').value];
    if (this.unusual) this.hide('Attitude');
    else if (!aircraft) this.hide('No position');
    else if (height === null) this.hide('No height');
    else if (aircraft.heading === null) this.hide('No heading');
    else return { ...aircraft, heading: aircraft.heading, height };
    return undefined;
  }

  private hide(lack: Lack): void {
    this.shown = undefined;
    this.viewer.hide(lack);
  }

  private renew(): void {
    const now = performance.now();
    const aircraft = this.check();
    if (!aircraft) return;
    const oldest = this.shown ?? this.drawing;
    if (oldest && now - oldest.at > STALE_MS) this.hide('Stopped');
    if (this.drawing) return;

    const place = this.carried(aircraft, now);
    const loading = this.gather(place);
    const { land } = this;
    const ground = land ? surfaceOf(new Ground(land.grids.near, place).heightAt(0, 0)) : NaN;
    if (!land || Number.isNaN(ground)) return this.hide(loading ? 'Loading' : 'No terrain');
    if (aircraft.height < ground - DEEPEST_METRES) return this.hide('No height');

    const eye = {
      ...place,
      heading: aircraft.heading,
      height: Math.max(aircraft.height, ground + LEAST_EYE_METRES),
    };
    this.airfields = airfieldsAround(place) ?? this.airfields;
    const [pitch, roll] = [readingOf('flight.pitch').value, readingOf('flight.roll').value];
    const view = {
      eye,
      field: fieldFor(this.viewer.screen(), pitch ?? 0, roll ?? 0),
      threats: threatsTo(eye, aircraft.groundSpeed, this.airfields[0]),
    };
    const marks = marksFor(new Sights(land.grids, eye), this.airfields);
    const taken = { shot: { view, marks, shownHeading: readingOf('flight.heading').value ?? 0 }, at: now };
    if (land.sent && JSON.stringify(view) === JSON.stringify(this.shown?.shot.view)) {
      this.shown = taken;
      return this.viewer.show(taken.shot);
    }
    this.drawing = taken;
    // A message that is copied, and not handed over, keeps its bytes until the worker next collects.
    const given = land.sent ? undefined : copyOf(land.grids);
    this.worker.postMessage({ view, land: given } satisfies MarchJob, given ? buffersOf(given) : []);
    land.sent = true;
  }

  /** In the page's next frame, so that a picture costs no frame of its own. */
  private readonly receive = (): boolean => {
    const { drawing: taken, arrived: picture } = this;
    this.drawing = this.arrived = undefined;
    if (taken && performance.now() - taken.at <= STALE_MS && this.check()) {
      this.shown = taken;
      this.viewer.show(taken.shot, picture);
    } else picture?.close();
    return false;
  };

  private carried({ lat, lon, track, groundSpeed }: Aircraft, now: number): LatLon {
    if (lat !== this.fix.lat || lon !== this.fix.lon) this.fix = { lat, lon, at: now };
    const age = now - this.fix.at;
    if (track === null || groundSpeed === null || age > CARRY_MS) return { lat, lon };
    return destination({ lat, lon }, track, (groundSpeed * age) / 1000);
  }

  /** Joins the tiles around a place once they have all come, and says whether any is still awaited. */
  private gather(place: LatLon): boolean {
    const { revision } = shownData();
    if (this.land?.revision !== revision) this.land = undefined;
    const { near, far } = tilesAround(place);
    const keys = [...near, ...far];
    const name = keys.map(nameOfTile).join();
    if (name === this.land?.name) return false;
    if (keys.map(terrainTile).includes(undefined)) return true;
    const grids = { near: joinTiles(near, terrainTile), far: joinTiles(far, terrainTile) };
    this.land = { name, revision, grids, sent: false };
    return false;
  }
}
