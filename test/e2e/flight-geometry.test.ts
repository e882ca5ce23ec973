import { afterAll, beforeAll, expect, test } from 'vitest';
import { Cockpit, flightReadouts, LEVEL } from '#test/cockpit';
import { describeWith } from '#test/needs';
import { FT, G, KT } from '#test/panel';
import { openBrowser, openPage } from '#test/screens';

describeWith(['chromium', 'socat'], 'what the flight display draws', () => {
  const cockpit = new Cockpit();
  let browser, page;
  beforeAll(async () => {
    [browser] = await Promise.all([
      openBrowser(),
      cockpit.start({ flight: { speeds: { stallKt: 50, maxCruiseKt: 110, neverExceedKt: 125 } } }),
    ]);
    page = await openPage(browser, cockpit.server.url, 'flight');
  });
  afterAll(() => Promise.all([browser?.close(), cockpit.stop()]));

  /** Where the middle of one thing is on the screen against another: `up`, `down left`, `level`. `css=>text` picks by text. */
  function expectPlace(selector, origin) {
    const place = ([a, b]) => {
      const middles = [a, b].map((wanted) => {
        const [css, text] = wanted.split('=>');
        const found = [...document.querySelectorAll(css)].find((each) => !text || each.textContent === text);
        const box = found?.getBoundingClientRect();
        return box?.width && [box.x + box.width / 2, box.y + box.height / 2];
      });
      if (!middles.every(Boolean)) return 'missing';
      const [x, y] = [0, 1].map((axis) => middles[0][axis] - middles[1][axis]);
      return (
        [y < -6 && 'up', y > 6 && 'down', x < -6 && 'left', x > 6 && 'right'].filter(Boolean).join(' ') ||
        'level'
      );
    };
    return expect.poll(() => page.evaluate(place, [selector, origin]));
  }

  /** What is painted above, to the right of, below and to the left of the aircraft symbol. */
  const surroundings = () =>
    page.evaluate(() => {
      const { e: x, f: y } = document.querySelector('[data-part=aircraft]')?.getScreenCTM() ?? { e: 0, f: 0 };
      const colourAt = ([dx, dy]) =>
        document
          .elementsFromPoint(x + dx, y + dy)
          .find((each) => each.matches('.pfd-sky, .pfd-ground'))
          ?.classList[0].slice(4);
      return [
        [0, -240],
        [270, 0],
        [0, 300],
        [-270, 0],
      ]
        .map(colourAt)
        .join(' ');
    });

  test.each([
    ['nose up', 5, 0, 'sky sky ground sky'],
    ['nose down', -5, 0, 'sky ground ground ground'],
    ['a right roll', 0, 30, 'sky ground ground sky'],
    ['a left roll', 0, -30, 'sky sky ground ground'],
    ['inverted and nose up', 5, 180, 'ground sky sky sky'],
    ['straight up, with some ground left', 90, 0, 'sky sky ground sky'],
    ['straight down, with some sky left', -90, 0, 'sky ground ground ground'],
    ['just past the vertical', 88, 180, 'ground sky sky sky'],
    ['nose high on a knife edge', 70, 90, 'sky ground sky sky'],
  ])('the horizon: %s', async (_name, pitch, roll, colours) => {
    cockpit.fly({ pitch, roll });
    await expect.poll(() => flightReadouts(page)).toMatchObject({ pitch: String(pitch) });
    await expect.poll(surroundings).toBe(colours);
  });

  test('the ladder, the roll scale and the flight path agree with it', async () => {
    const readout = '[data-part=airspeed] .pfd-window';
    cockpit.fly({ pitch: 10 });
    await expectPlace('[data-rung="10"] text', readout).toBe('right');
    await expectPlace('[data-rung="20"] text', readout).toBe('up right');
    cockpit.fly({ roll: 30 });
    await expectPlace('[data-part=roll-scale] .pfd-solid', '[data-part=aircraft]').toBe('up left');
    cockpit.fly({ verticalSpeed: 5, track: 5 });
    await expectPlace('[data-part=flight-path]', '[data-part=aircraft]').toBe('up right');
  });

  test.each([
    [25, false, 0],
    [45, true, 0],
    [55, true, 1],
    [-25, true, 0],
    [-35, true, -1],
  ])(
    'at %d° of pitch, declutter is %s and chevrons point %d down the screen',
    async (pitch, declutter, pointing) => {
      cockpit.fly({ pitch });
      const drawn = () => {
        const chevron = [...document.querySelectorAll('.pfd-chevron')].find(
          (each) => each.getBoundingClientRect().width > 0,
        );
        const pitch = document.querySelector('[data-signal="flight.pitch"]').textContent;
        return [
          +pitch,
          !document.querySelector('.pfd-wind').checkVisibility({ checkVisibilityCSS: true }),
          Math.sign(chevron?.getScreenCTM().d ?? 0),
        ];
      };
      await expect.poll(() => page.evaluate(drawn)).toEqual([pitch, declutter, pointing]);
    },
  );

  test('in a climb, higher numbers are above, and the trend and the pointer go up', async () => {
    cockpit.fly({ verticalSpeed: 5 });
    const window = '[data-part=altitude] .pfd-drum .pfd-window';
    await expectPlace('.pfd-marks text=>3100', window).toMatch(/^up/);
    await expectPlace('[data-part=altitude] [data-part=trend]', window).toMatch(/^up/);
    await expectPlace('[data-part=climb] path', window).toMatch(/^up/);
    cockpit.fly({ baroAltitude: -240 * FT, verticalSpeed: -5 });
    await expectPlace('.pfd-marks text=>-400', window).toMatch(/^down/);
    await expectPlace('[data-part=climb] path', window).toMatch(/^down/);
    await expect.poll(() => flightReadouts(page)).toMatchObject({ altitude: '-240' });
  });

  test('faster is above, the bands lie at their speeds, and gaining speed points the trend up', async () => {
    const window = '[data-part=airspeed] .pfd-window';
    cockpit.fly({ ias: 117.5 * KT });
    await expectPlace('.pfd .band.caution', window).toBe('right');
    await expectPlace('.pfd-marks text=>130', window).toMatch(/^up/);
    let ias = 60;
    cockpit.values = () => ({ ...LEVEL, ias: (ias += 0.04) });
    await expectPlace('[data-part=airspeed] [data-part=trend]', window).toMatch(/^up/);
  });

  test('the ball falls to the low wing in a slip, and the turn trend leads the turn', async () => {
    cockpit.fly({ roll: 10, lateralAcceleration: -0.17 * G, headingRate: -3 });
    await expectPlace('[data-part=slip] circle', '[data-part=slip] rect').toBe('right');
    await expectPlace('[data-part=turn]', '[data-part=rose] circle').toBe('up left');
  });

  test.each([
    [350, 'up right', '350'],
    [10, 'up left', '010'],
    [0, 'up', '360'],
    [90, 'left', '090'],
  ])('on a heading of %d, north is %s', async (heading, place, text) => {
    cockpit.fly({ heading });
    await expectPlace('.pfd-card text=>N', '[data-part=rose] circle').toBe(place);
    await expectPlace('[data-part=track] :last-child', '[data-part=rose] circle').toBe(place);
    await expect.poll(() => flightReadouts(page)).toMatchObject({ heading: text });
  });

  test.each([
    [20, [-1, 1], /HEAD\W+9\W+CROSS R\W+5/],
    [200, [1, -1], /TAIL\W+9\W+CROSS L\W+5/],
  ])('heading 350, a wind from %d blows its arrow along %j', async (windDirection, along, words) => {
    cockpit.fly({ heading: 350, windDirection });
    const arrow = () =>
      page.$eval('[data-part=wind]', (path) =>
        [path.getScreenCTM()?.c, path.getScreenCTM()?.d].map(Math.sign),
      );
    await expect.poll(arrow).toEqual(along);
    await expect.poll(() => page.innerText('.pfd-wind')).toMatch(words);
  });

  test('trim and flap pointers move towards the ends that they name', async () => {
    cockpit.fly({ pitchTrim: -100, rollTrim: 100, flaps: 100 });
    await expectPlace('[data-part="flight.pitchTrim"]', '[data-part="flight.rollTrim"]').toBe('up left');
    await expectPlace('[data-part="flight.flaps"]', '[data-part="flight.rollTrim"]').toBe('down');
    expect(page.problems).toEqual([]);
  });
});
