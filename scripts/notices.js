// Gathers the licences of all that a package carries: dist/NOTICES.txt to read, and dist/notices.json for the About page.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { NATIVE_MODULES } from './bundles.js';

const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|copyright)([.-](?!.*\.[cm]?[jt]s$).*)?$/i;

/** electron-builder.yml leaves these out, as they are needed only to compile. */
const COMPILERS = ['node-gyp', 'node-addon-api'];

const OWN_FILES = [
  { name: 'Crosscheck', licence: 'MIT', file: 'LICENSE' },
  { name: 'Map and earth data', licence: 'Credits', file: 'assets/data-credits.txt' },
  { name: 'The voice', licence: 'CMU Flite', file: 'assets/voice-licence.txt' },
];

const CHROMIUM =
  'The desktop packages carry Electron. The licences of Chromium, Node.js and their parts are in\n' +
  'LICENSES.chromium.html, which is beside the program, or among its resources on macOS.';

const read = (...path) =>
  readFileSync(join(...path), 'utf8')
    .replaceAll('\r\n', '\n')
    .trim();
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));

/** A plugin that adds to `folders` each package of which a bundle holds code, styles, data or a font. */
export function listCarried(folders) {
  return {
    name: 'list-carried',
    generateBundle(_, bundle) {
      const paths = Object.values(bundle).flatMap((file) => file.moduleIds ?? file.originalFileNames);
      for (const path of paths) {
        const [folder] = PACKAGE_FOLDER.exec(path.replaceAll('\\', '/').replace(/^\0/, '')) ?? [];
        if (folder) folders.add(resolve(this.environment.config.root, folder));
      }
    },
  };
}

function findPackage(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return folder;
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

/** What a desktop package carries unbundled. socketcan is there only on Linux. */
function nativePackages() {
  const folders = new Set(NATIVE_MODULES.map((name) => findPackage(name, resolve())).filter(Boolean));
  for (const folder of folders) {
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {}))
      if (!COMPILERS.includes(name)) folders.add(findPackage(name, folder));
  }
  return [...folders];
}

function licenceText(folder, { name, license, author }) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const texts = files.filter((file) => LICENCE_FILE.test(file.name)).map((file) => read(folder, file.name));
  if (texts.length > 0) return texts.join('\n\n');

  const kept = join('assets', 'licences', `${license}.txt`);
  if (!existsSync(kept))
    throw new Error(`${name} comes with no licence file. Put the terms of ${license} in ${kept}.`);
  const holder = author?.name ?? author ?? `the authors of ${name}`;
  return `By ${holder}. The package names its licence, and has no file of it. These are the terms.\n\n${read(kept)}`;
}

export function noticeOf(folder) {
  const manifest = manifestOf(folder);
  const text = licenceText(folder, manifest);
  return {
    name: `${manifest.name} ${manifest.version}`,
    licence: manifest.license ?? 'See its text',
    text: manifest.name === 'electron' ? `${CHROMIUM}\n\n${text}` : text,
  };
}

export function writeNotices(bundled) {
  const folders = [...bundled, ...nativePackages(), findPackage('electron', resolve())];
  const packages = new Map(folders.map(noticeOf).map((notice) => [notice.name, notice]));
  const notices = [
    ...OWN_FILES.map(({ file, ...notice }) => ({ ...notice, text: read(file) })),
    ...[...packages.keys()].sort().map((name) => packages.get(name)),
  ];
  const rule = '='.repeat(80);
  const parts = notices.map(
    ({ name, licence, text }) => `${rule}\n${name} (${licence})\n${rule}\n\n${text}\n`,
  );
  writeFileSync('dist/NOTICES.txt', parts.join('\n'));
  writeFileSync('dist/notices.json', JSON.stringify(notices));
}
