// Writes all that the manual takes from the built product: the references, the JSON Schema and the pictures.
// Given the names of pictures, it takes only those.
import { writeFileSync } from 'node:fs';
import { parse } from 'node:path';
import { crosscheck } from '#test/product';
import { openBrowser } from '#test/screens';
import { PICTURES, takePicture } from './pictures';

const REFERENCES = {
  'docs/reference/signals.md': ['signals', '--markdown'],
  'docs/reference/configuration-keys.md': ['schema', '--markdown'],
  'assets/config.schema.json': ['schema'],
};

for (const [path, args] of Object.entries(REFERENCES)) writeFileSync(path, crosscheck(args).stdout);

const names = process.argv.slice(2);
const browser = await openBrowser();
try {
  for (const picture of PICTURES)
    if (names.length === 0 || names.includes(parse(picture.file).name)) await takePicture(browser, picture);
} finally {
  await browser.close();
}
