import { relative } from 'node:path';
import { chainBetween, importsOf, moduleName, neighbours, readGraph } from './import-graph.js';

/** One reading of the disk serves a command's many files, and an editor, which lives on, still sees changes. */
const GRAPH_KEPT_MS = 10_000;
const graphs = new Map();

function graphOf(root, runtime) {
  const key = `${root}/${runtime}`;
  if (!(graphs.get(key)?.until > performance.now()))
    graphs.set(key, { graph: readGraph(root, runtime), until: performance.now() + GRAPH_KEPT_MS });
  return graphs.get(key).graph;
}

/** An ESLint rule: within a runtime, imports follow its layers, and no files or folders import each other. */
export const oneWay = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', properties: { root: { type: 'string' }, layers: { type: 'object' } } }],
    messages: {
      unplaced: '{{part}} is in no layer. Give it a place in scripts/lint/layers.js.',
      wrongWay: '{{from}} may not import {{to}}, which is built on it. See scripts/lint/layers.js.',
      circle: '{{from}} and {{to}} are in a circle: {{chain}}. Move what both need to a place of its own.',
    },
  },

  create(context) {
    const [{ root, layers }] = context.options;
    const module = moduleName(relative(root, context.filename));
    const [runtime, part] = module.split('/');
    const layerOf = (name) => layers[runtime].findIndex((parts) => parts.includes(name.split('/')[1]));
    const report = (offset, messageId, data) =>
      context.report({ loc: context.sourceCode.getLocFromIndex(offset), messageId, data });

    function check({ target, offset }) {
      const [from, to] = neighbours(module, target);
      if (layerOf(target) > layerOf(module)) return report(offset, 'wrongWay', { from, to });
      // Any circle through two layers has an import that runs the wrong way, and that one is to blame.
      if (layerOf(target) < layerOf(module)) return;
      const chain = chainBetween(graphOf(root, runtime), to, from);
      if (chain) report(offset, 'circle', { from, to, chain: chain.join(', and ') });
    }

    return {
      Program() {
        if (layerOf(module) < 0) report(0, 'unplaced', { part: `${runtime}/${part}` });
        else importsOf(module, context.sourceCode.text).forEach(check);
      },
    };
  },
};
