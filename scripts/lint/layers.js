// The layers of each runtime, from the lowest. A part imports those on its own line and on the lines above it.
export const LAYERS = {
  shared: [
    ['errors'],
    ['signals', 'geo'],
    ['contract', 'documents', 'map', 'formats'],
    ['protocols'],
    ['links'],
    ['monitor', 'checklists', 'diagnostics'],
    ['config'],
    ['ipc', 'surveys'],
    ['pipeline'],
    ['library'],
  ],
  electron: [
    ['paths', 'field-log', 'files'],
    ['config', 'links', 'map', 'simulator'],
    ['core'],
    ['runs'],
    ['services'],
    ['app'],
    ['server', 'cli', 'desktop'],
  ],
  renderer: [
    ['no-eval', 'styles', 'store'],
    ['controls', 'instruments', 'voice'],
    ['navigation'],
    ['replay', 'report'],
    ['map'],
    ['pages'],
    ['frame'],
    ['main'],
  ],
};
