import assert from 'node:assert/strict';
import { CommandRouter } from '#electron/core/command-router';
import { configShape, parseConfig } from '#shared/config/document';
import { completeConfig } from '#shared/config/schema';
import { editText } from '#shared/documents/edit';
import { alternativesOf, shapeOf } from '#shared/documents/shape';
import { InputError, Refusal } from '#shared/errors';
import { pageMessageSchema } from '#shared/ipc/messages';
import { editConfig } from '#shared/ipc/setup';
import { takeControl } from '#shared/ipc/status';
import { ACTIONS, firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { checkPipeline, unlessThrown } from './state';

const DECLARED = Object.values(
  import.meta.glob(['../../shared/ipc/*.ts', '../../shared/monitor/*/messages.ts'], { eager: true }),
).flatMap(Object.values);
const COMMANDS = [...new Set([...ACTIONS, ...DECLARED.filter((value) => value?.authority)])];

const CONFIG_TEXT = '{\n  // Mine\n  "units": { "baro": "hPa" },\n  "links": [],\n}\n';
const EDITS = [
  { path: ['units', 'baro'], value: 'inHg' },
  { path: ['links', 0], value: { protocol: 'rotax', kind: 'slcan', address: 'COM3' } },
  { path: ['flight', 'maxG'], value: 4 },
  { path: ['units'] },
];

/** A plain value of a shape, which a refinement may still turn down. */
function exampleOf(either) {
  const [shape] = alternativesOf(either);
  if ('const' in shape || shape.enum) return shape.const ?? shape.enum[0];
  const { type, properties = {}, items = {}, minimum = -Infinity, maximum = Infinity } = shape;
  if (type === 'object')
    return Object.fromEntries(Object.entries(properties).map(([key, part]) => [key, exampleOf(part)]));
  if (type === 'array') return Array.from({ length: shape.minItems ?? 1 }, () => exampleOf(items));
  return { string: 'abcd', boolean: true, null: null }[type] ?? Math.min(Math.max(2, minimum), maximum);
}

const messageOf = ({ name }, payload) => JSON.stringify({ type: 'command', id: 1, name, payload });

/**
 * What a page sends over IPC or the WebSocket, through the router. The monitors' actions and edits of the
 * configuration are carried out. The other handlers would touch ports and files, so they only take the call.
 */
export function messageTarget() {
  const first = firstCheckpoint(completeConfig({ fuel: { tanks: [{ name: 'Main', capacity: 100 }] } }));
  const router = new CommandRouter({ controlAllowed: () => true, controlChanged() {}, accepted() {} });
  const [pilot, viewer] = [false, true].map((viewOnly) => ({ viewOnly, silentForMs: () => 0 }));
  let fault;

  function carryOut(command, payload, client) {
    assert(client === pilot || command.authority === 'view', 'a view-only screen has commanded');
    if (command === editConfig) parseConfig(editText(CONFIG_TEXT, payload.edits, configShape()));
    if (!ACTIONS.includes(command)) return;
    const pipeline = new Pipeline(first);
    pipeline.feed({ kind: 'action', t: 0, name: command.name, payload });
    checkPipeline(pipeline);
  }
  for (const command of COMMANDS.filter((other) => other !== takeControl)) {
    router.handle(command, (payload, client) => {
      try {
        carryOut(command, payload, client);
      } catch (error) {
        if (!(error instanceof InputError)) fault = error;
        throw new Refusal(error.message);
      }
    });
  }

  return {
    samples: () => [
      '{"type":"acknowledge"}',
      messageOf(editConfig, { edits: EDITS }),
      ...EDITS.map((edit) => messageOf(editConfig, { edits: [edit] })),
      ...COMMANDS.filter((command) => command !== editConfig).flatMap((command) => {
        const payload = exampleOf(shapeOf(command.payload));
        return command.payload.safeParse(payload).success ? messageOf(command, payload) : [];
      }),
    ],
    async parse(input) {
      const message = unlessThrown(() => pageMessageSchema.parse(JSON.parse(input.toString())));
      if (message?.type !== 'command') return Boolean(message);
      fault = undefined;
      await router.dispatch(message.name, message.payload, viewer);
      const { ok } = await router.dispatch(message.name, message.payload, pilot);
      if (fault) throw fault;
      return ok;
    },
  };
}
