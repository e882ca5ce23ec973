import { expect, test } from 'vitest';
import { madeUpLand } from '#electron/simulator/land/index';
import { SCENARIOS } from '#electron/simulator/registry/index';
import { completeConfig } from '#shared/config/schema';
import { routeTopic } from '#shared/monitor/navigation/messages';
import { glideTopic, isEngineFailure } from '#shared/monitor/terrain/glide';
import { aircraftIn } from '#shared/surveys/aircraft';
import { Surveys } from '#shared/surveys/registry';
import { simulate } from '#test/pipeline';

const land = madeUpLand();

/** Frames, the pipeline and every surveyor, as a demo has them. */
function demo(name) {
  const scenario = SCENARIOS.find((each) => each.name === name);
  const { rig, playTo } = simulate(scenario);
  const [surveys, config] = [new Surveys(), completeConfig(scenario.config)];
  const heights = [];
  function flyTo(seconds) {
    for (let t = rig.pipeline.now + 1000; t <= seconds * 1000; t += 1000) {
      playTo(t);
      for (const report of surveys.take(aircraftIn(rig.pipeline.board()), land, config))
        rig.pipeline.feed({ kind: 'survey', t, ...report });
      heights.push(rig.get('terrain.height').value);
    }
  }
  return { rig, flyTo, heights, texts: () => rig.raised().map(({ text }) => text) };
}

test('the ridge gives a caution and then a warning, and the pilot escapes', () => {
  const { flyTo, heights, texts } = demo('ridge');
  flyTo(70);
  expect(texts()).toEqual(['TERRAIN AHEAD', 'PULL UP']);
  expect(Math.min(...heights)).toBeGreaterThan(100);
}, 120_000);

test('an engine failure offers the field in reach, and leaves the route alone', () => {
  const { rig, flyTo } = demo('engine-failure');
  flyTo(14);
  expect(rig.raised().filter(({ data }) => isEngineFailure(data))).toMatchObject([
    { text: 'ENGINE STOPPED' },
  ]);
  expect(rig.topic(glideTopic).best).toMatchObject({ name: 'XMDW', reach: 'within' });
  expect(rig.topic(routeTopic).leg).toBeNull();
}, 120_000);
