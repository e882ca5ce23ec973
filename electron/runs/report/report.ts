import { basename } from 'node:path';
import { version } from '../../../package.json';
import { unknownColumnsNote, type Log } from '../logs/log';
import { requireProtocol } from '../logs/open';
import { channelSection } from './channel-section';
import { eventSection, findingsSection } from './event-section';
import { flightSection } from './flight-section';
import { html, type Content } from './html';
import { pistonSection } from './piston-section';
import { powerSections } from './power-section';
import { clockTime, RunData } from './run-data';
import { STYLE } from './style';
import { trackFigure } from './track';
import { TurbineSection } from './turbine-section';

/** What a reader must know before trusting the figures. */
export function caveats(log: Log, configured: boolean): string[] {
  const { nominalTimes, recording, skipped } = log;
  const damaged = skipped.damagedLines + (recording?.damaged ?? 0);
  return [
    recording?.header.mode === 'simulation' && 'SIMULATION. No real engine or aircraft gave these figures.',
    nominalTimes &&
      'This file has no clock. Its times are nominal: they assume the usual send rate, and no pause.',
    !recording && !configured && 'This file holds no configuration, so limits and units are the defaults.',
    damaged > 0 && `Damaged parts of the file were skipped: ${damaged}.`,
    unknownColumnsNote(log),
  ].filter((line) => typeof line === 'string');
}

/** One page that needs no other file, runs no script and prints as it looks. */
export async function renderReport(log: Log, configured = false): Promise<string> {
  const run = await RunData.read(log);
  requireProtocol(log);

  const file = basename(log.path);
  const title = run.config.name || file;
  const date =
    run.startEpochMs === null
      ? ''
      : `${new Date(run.startEpochMs).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
  const facts = [run.config.name && file, log.title, date, `${clockTime(run.whole.to - 1)} long`].filter(
    Boolean,
  );

  return reportPage(
    `${title}: run report`,
    html`<header>
        <p>Run report</p>
        <h1>${title}</h1>
        <p>${facts.join(' · ')}</p>
      </header>
      ${caveats(log, configured).map((caveat) => html`<p class="caveat">${caveat}</p>`)}
      ${findingsSection(run)} ${flightSection(run, await trackFigure(run))}
      ${run.pistonEngines.map((spec) => pistonSection(run, spec))}
      ${[...run.turbineLinks.keys()].map((number) => new TurbineSection(run, number).render())}
      ${channelSection(run)} ${powerSections(run)} ${eventSection(run)}`,
    'Times count from the start of the file.',
  );
}

export function reportPage(title: string, body: Content, footnote: string): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${STYLE}
      </head>
      <body>
        <main>
          ${body}
          <footer>${footnote} Made by Crosscheck ${version}, which is not certified.</footer>
        </main>
      </body>
    </html>`.text;
}
