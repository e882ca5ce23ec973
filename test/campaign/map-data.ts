import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, endAtExit, scratchFolder } from '#test/product';

const POSTS = 1201;

/** Rolling hills, and an airspace over them, around where the campaign's GPS says that it is. */
function writeFiles(name) {
  const heights = Buffer.alloc(2 * POSTS ** 2);
  for (let post = 0; post < POSTS ** 2; post++)
    heights.writeInt16BE(
      Math.round(400 + 300 * Math.sin((post % POSTS) / 40) * Math.cos(post / POSTS / 50)),
      2 * post,
    );
  const airspace = ['AC D', `AN ${name}`, 'AL GND', 'AH FL95', 'V X=43:30:00 N 006:30:00 E', 'DC 5'];
  const folder = scratchFolder();
  return Object.entries({ 'N43E006.hgt': heights, 'airspace.txt': airspace.join('\n') }).map(
    ([file, content]) => {
      writeFileSync(join(folder, file), content);
      return join(folder, file);
    },
  );
}

/** Imports them into the folder that the running product reads, and says whether that went well. */
export async function importMapData(dataDir, airspaceName) {
  const args = [CLI, 'data', 'add', ...writeFiles(airspaceName), '--data-dir', dataDir];
  const [code] = await once(endAtExit(spawn(process.execPath, args, { stdio: 'ignore' })), 'exit');
  return code === 0;
}
