export const CHANNELS = {
  connect: 'crosscheck:connect',
  toMain: 'crosscheck:to-main',
  toPage: 'crosscheck:to-page',
};
