import { existsSync } from 'node:fs';
import { describe } from 'vitest';
import { corpus, findProgram } from './machine';

export { corpus };

const program = (name, debian = name) => ({
  met: Boolean(findProgram(name)),
  remedy: `apt install ${debian}`,
});

const python = (module, debian = `python3-${module}`) => ({
  met: existsSync(`/usr/lib/python3/dist-packages/${module}`),
  remedy: `apt install ${debian}`,
});

const NEEDS = {
  corpus: {
    met: Boolean(process.env.CROSSCHECK_CORPUS),
    remedy: 'set CROSSCHECK_CORPUS to the folder of real captures',
  },
  socat: program('socat'),
  git: program('git'),
  chromium: program('chromium'),
  canUtils: program('candump', 'can-utils'),
  systemd: program('systemd-analyze', 'systemd'),
  xvfb: program('Xvfb', 'xvfb'),
  pythonCan: python('can'),
  canmatrix: python('canmatrix'),
  geographiclib: python('geographiclib'),
  shapely: python('shapely'),
  gdal: program('gdallocationinfo', 'gdal-bin'),
  gpsd: program('gpsfake', 'gpsd gpsd-clients'),
  mosquitto: program('mosquitto'),
  openssl: program('openssl'),
  electron: {
    met: Boolean(process.env.ELECTRON_OVERRIDE_DIST_PATH) || existsSync('node_modules/electron/dist'),
    remedy: 'run npm start once to download Electron, or set ELECTRON_OVERRIDE_DIST_PATH',
  },
  socketcan: {
    met: existsSync('node_modules/socketcan'),
    remedy: 'on Linux, run npm ci under Node 22.22 or later',
  },
  vcan: { met: existsSync('/sys/class/net/vcan4'), remedy: 'bring up vcan0 to vcan4, and run as root' },
};

/** Where this names all that a machine is meant to lack, any other lack is a failure and not a skip. */
const MAY_LACK = process.env.CROSSCHECK_MAY_LACK?.split(',');

/** `describe`, skipped on a machine that lacks something. The name then says what to install. */
export function describeWith(needs, name, body) {
  const lacking = needs.filter((need) => !NEEDS[need].met);
  const remedies = lacking.map((need) => NEEDS[need].remedy);
  if (MAY_LACK && lacking.some((need) => !MAY_LACK.includes(need)))
    throw new Error(`${name} cannot run: ${remedies.join('; ')}`);
  if (remedies.length === 0) describe(name, body);
  else describe.skip(`${name} [to run: ${remedies.join('; ')}]`, body);
}
