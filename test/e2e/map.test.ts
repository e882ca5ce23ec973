import { afterAll, beforeAll, expect, test } from 'vitest';
import { Cockpit } from '#test/cockpit';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { openBrowser, openPage, SIZES } from '#test/screens';

const AT_SEA = { gpsLatitude: 43.2, gpsLongitude: 7.2 };

describeWith(['chromium', 'socat'], 'the map with no data', () => {
  let browser, cockpit, page;
  beforeAll(async () => {
    [browser, cockpit] = await Promise.all([openBrowser(), new Cockpit().start()]);
    cockpit.fly(AT_SEA);
    page = await openPage(browser, cockpit.server.url, 'map');
  });
  afterAll(() => Promise.all([browser?.close(), cockpit?.stop()]));

  /** Just behind the aircraft's own place with track up, where only its fuselage is white. */
  const showsAircraft = () =>
    page.$eval('canvas[aria-label=Map]', (canvas) => {
      const { data } = canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height * 0.68 + 3, 1, 1);
      return data.every((part) => part > 200);
    });
  const poll = (read) => expect.poll(read, { timeout: 20_000 });

  test('is panned by a drag or the knob, and returns to the aircraft in one press', async () => {
    await page.getByText('No data: terrain, airports, airspace').waitFor();
    await poll(showsAircraft).toBe(true);
    await page.mouse.move(300, 300);
    await page.mouse.down();
    await page.mouse.move(500, 300, { steps: 3 });
    await page.mouse.up();
    await poll(showsAircraft).toBe(false);
    await page.getByRole('button', { name: 'Back to aircraft' }).click();
    await poll(showsAircraft).toBe(true);

    await page.getByRole('button', { name: 'Knob' }).focus();
    for (const key of ['Enter', 'Enter', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    await poll(showsAircraft).toBe(false);
    await page.keyboard.press('c');
    await poll(showsAircraft).toBe(true);
  });

  test('tells what is under a touch', async () => {
    await page.touchscreen.tap(300, 300);
    const dialog = page.getByRole('dialog', { name: 'What is here' });
    await poll(() => dialog.textContent()).toMatch(/NM.*No terrain data.*No airspace is installed/);
    await page.keyboard.press('Escape');
  });

  test('changes its range by the wheel or a pinch, and turns north up', async () => {
    const { x, y, width, height } = await page.locator('canvas[aria-label=Map]').boundingBox();
    const centre = { x: x + width / 2, y: y + height / 2 };
    /** The bearing and distance of a spot straight above the aircraft on the screen. */
    async function above() {
      await page.touchscreen.tap(centre.x, y + 20);
      const text = await page.getByRole('dialog', { name: 'What is here' }).textContent();
      await page.keyboard.press('Escape');
      const [, bearing, miles] = /(\d{3})° ([\d.]+)\s*NM/.exec(text);
      return { bearing: Number(bearing), miles: Number(miles) };
    }
    cockpit.fly({ ...AT_SEA, track: 90, heading: 90 });
    await poll(async () => (await above()).bearing).toBeCloseTo(90, -1);
    const { miles } = await above();
    const scale = async () => (await above()).miles / miles;

    await page.mouse.move(centre.x, centre.y);
    await page.mouse.wheel(0, 100);
    await poll(scale).toBeCloseTo(2, 1);

    const session = await page.context().newCDPSession(page);
    const fingers = (type, ...across) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: across.map((each, id) => ({ id, x: centre.x + each, y: centre.y })),
      });
    await fingers('touchStart', -50, 50);
    await fingers('touchMove', -200, 200);
    await fingers('touchEnd');
    await poll(scale).toBeCloseTo(0.5, 1);

    await page.keyboard.press('u');
    await poll(async () => (await above()).bearing % 360).toBeLessThan(5);
    await page.keyboard.press('u');
    cockpit.fly(AT_SEA);
  });

  test('fits every screen', async () => {
    await page.keyboard.press('v');
    for (const [width, height] of SIZES) {
      await page.setViewportSize({ width, height });
      await poll(() => layoutFaults(page)).toEqual([]);
    }
    await page.setViewportSize({ width: 1280, height: 800 });
  });

  test('loses the aircraft and the side view with the fix', async () => {
    await poll(showsAircraft).toBe(true);
    cockpit.fly({ ...AT_SEA, fix: 0 });
    await page.getByText('No position').waitFor();
    await page.getByText('The side view needs a position').waitFor();
    await poll(showsAircraft).toBe(false);
    expect(page.problems).toEqual([]);
  });
});
