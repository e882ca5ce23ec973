// Writes all that the manual takes from the built product: the references, the JSON Schema and the screenshots.
import { mkdirSync, writeFileSync } from 'node:fs';
import { crosscheck, serve } from '#test/product';
import { openBrowser, openPage } from '#test/screens';

const REFERENCES = {
  'docs/signals.md': ['signals', '--markdown'],
  'docs/configuration-keys.md': ['schema', '--markdown'],
  'assets/config.schema.json': ['schema'],
};

/** Each page, the demo that shows it best, and how many seconds into it. */
const SCREENSHOTS = [
  ['flight', 'flight', 9],
  ['engine', 'flight', 5],
  ['lanes', 'sensor-failure', 15],
  ['turbine', 'bench', 15],
  ['power', 'battery-failure', 12],
  ['trends', 'bench', 45],
  ['buses', 'flight', 5],
];

for (const [path, args] of Object.entries(REFERENCES)) writeFileSync(path, crosscheck(args).stdout);

mkdirSync('docs/images', { recursive: true });
const browser = await openBrowser();
for (const [name, scenario, seconds] of SCREENSHOTS) {
  const server = await serve(['--demo', scenario]);
  const page = await openPage(browser, server.url, name);
  await page.waitForTimeout(seconds * 1000);
  // Sets the heading and altitude bugs.
  if (name === 'flight') for (const key of ['.', '=']) await page.keyboard.press(key, { delay: 300 });
  await page.screenshot({ path: `docs/images/${name}.png` });
  await page.close();
  await server.stop();
}
await browser.close();
