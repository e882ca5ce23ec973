import { join } from 'node:path';
import { addFile } from '#electron/map/import/add-file';
import { openWorld } from '#electron/map/open-world';
import { roughDistance } from '#shared/geo/geodesy';
import { memoryLayer } from '#shared/map/layer';
import { isAirfield } from '#shared/map/model';
import { World } from '#shared/map/world';
import { FOOT, NAUTICAL_MILE } from '#shared/signals/units';
import { groundAt } from '#shared/surveys/landing-places';
import { terrainCockpit } from './cockpit';
import { crash, CRASH_KINDS, landing, LANDING_KINDS, measured, uniformFor } from './flights';

export const LEAST_S = { caution: 45, warning: 20 };
const LOOK_AHEAD_S = { caution: 60, warning: 30 };
/** A caution and a warning that follow each other so closely are one alert to the pilot. */
const HANDOVER_S = 1.5;
const FILES = [
  'terrain/N43E006.hgt',
  'terrain/N43E007.hgt.zip',
  'airports/airports.csv.gz',
  'airports/runways.csv',
];
const TRIES_AT_A_FIELD = 25;

export async function importCannes(corpus, dataDir) {
  for (const file of FILES) await addFile(dataDir, join(corpus, 'map', file));
}

/** The airfields are read once, which makes a survey cheaper and changes nothing in it. */
export function cannes(dataDir) {
  const stored = openWorld(dataDir);
  const fields = stored.placesIn({ south: 43, west: 6, north: 44, east: 8 }, 1).filter(isAirfield);
  const terrain = { terrainTile: (key) => stored.terrainTile(key) };
  return { world: new World([memoryLayer({ places: fields }), terrain]), fields };
}

const isBy = (world, field, fix) =>
  roughDistance(field, fix) < 2.5 * NAUTICAL_MILE && fix.altitude - groundAt(world, field) < 1700 * FOOT;

/** Of the alerts with these texts, the spans for which one was up, in seconds before the impact. */
function spansOf(events, texts, impactS) {
  const spans = [];
  let up = 0;
  for (const { kind, seconds } of events.filter(({ text }) => texts.includes(text))) {
    if (kind === 'alert' && up++ === 0) {
      if (spans.at(-1)?.to - (impactS - seconds) < HANDOVER_S) spans.at(-1).to = 0;
      else spans.push({ from: impactS - seconds, to: 0 });
    }
    if (kind === 'cleared' && --up === 0) spans.at(-1).to = impactS - seconds;
  }
  return spans;
}

/** The notice that a flight got. An alert that had gone again by the start of the look-ahead was for other ground. */
export function noticeOf(events, impactS) {
  const [cautions, warnings] = [
    spansOf(events, ['TERRAIN AHEAD', 'PULL UP'], impactS).filter(({ to }) => to < LOOK_AHEAD_S.caution),
    spansOf(events, ['PULL UP'], impactS).filter(({ to }) => to < LOOK_AHEAD_S.warning),
  ];
  const [caution, warning] = [cautions[0]?.from ?? 0, warnings[0]?.from ?? 0];
  const isLate = caution < LEAST_S.caution || warning < LEAST_S.warning;
  return { caution, warning, isLate, isBroken: !isLate && cautions.at(-1).from < LEAST_S.caution };
}

/** The kinds take turns, until `count` flights with a straight run have been flown. Those in a turn are extra. */
export function flyCrashes({ world, fields }, count, seed) {
  const flown = [];
  for (let index = 0, straight = 0; straight < count; index++) {
    const [between, kind] = [uniformFor(seed, index), CRASH_KINDS[index % CRASH_KINDS.length]];
    let fixes;
    while (!(fixes = crash(world, fields, kind, between)));
    const cockpit = terrainCockpit(world);
    cockpit.fly(measured(fixes, between));
    const isByField = fixes.slice(-60).some((fix) => fields.some((field) => isBy(world, field, fix)));
    const isStraight = kind !== 'turning';
    if (isStraight) straight++;
    flown.push({ index, kind, isStraight, isByField, ...noticeOf(cockpit.events, fixes.length - 1) });
  }
  return flown;
}

/** The airfields take turns. One at which the ground allows no such pattern gives its turn away. */
export function flyLandings({ world, fields }, count, seed) {
  const flown = [];
  for (let index = 0; flown.length < count; index++) {
    const field = fields[index % fields.length];
    // Circuits get two turns to each other kind's one.
    const kind =
      LANDING_KINDS[Math.max(0, (Math.floor(index / fields.length) % (LANDING_KINDS.length + 1)) - 1)];
    const between = uniformFor(seed + 1, index);
    let fixes = null;
    for (let tries = 0; !fixes && tries < TRIES_AT_A_FIELD; tries++)
      fixes = landing(world, field, kind, between);
    if (!fixes) continue;
    const alerts = terrainCockpit(world)
      .fly(measured(fixes, between))
      .filter(({ level }) => level !== 'advisory');
    const has = (wanted) => alerts.some(({ level }) => level === wanted);
    flown.push({
      index,
      kind,
      field: field.name,
      seconds: fixes.length,
      alerts,
      warned: has('warning'),
      cautioned: has('caution'),
    });
  }
  return flown;
}
