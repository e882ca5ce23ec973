declare const __PIPELINE_HASH__: string | undefined;

/**
 * Changes whenever a decoder or a monitor does. What a recording holds besides its inputs is reused only
 * by the build that made it; any other works it out again, so that a corrected decoder corrects old runs.
 */
export const PIPELINE_BUILD = typeof __PIPELINE_HASH__ === 'string' ? __PIPELINE_HASH__ : 'source';
