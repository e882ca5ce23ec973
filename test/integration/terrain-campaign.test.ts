import { beforeAll, expect, test } from 'vitest';
import { corpus, describeWith } from '#test/needs';
import { scratchFolder } from '#test/product';
import { cannes, flyCrashes, flyLandings, importCannes } from '../terrain/campaign';

const SEED = 1;

describeWith(['corpus'], 'the short terrain campaign, on the Cannes tiles', () => {
  let land;
  beforeAll(async () => {
    const dataDir = scratchFolder();
    await importCannes(corpus(), dataDir);
    land = cannes(dataDir);
  }, 300_000);

  test('flights into terrain are alerted in time', () => {
    expect(flyCrashes(land, 16, SEED).filter(({ isLate }) => isLate)).toEqual([]);
  }, 300_000);

  test('circuits are quiet', () => {
    expect(flyLandings(land, 12, SEED).filter(({ alerts }) => alerts.length > 0)).toEqual([]);
  }, 300_000);
});
