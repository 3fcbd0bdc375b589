import { bundle } from './bundle.mjs';

/** Builds the tracer that the extension runs in a debugged page. The debugger skips it by its name. */
export function buildPageAgent(outfile) {
  return bundle('page-agent', {
    entryPoints: ['runtime/tracing/debugging/page-agent.ts'],
    outfile,
    format: 'iife',
    footer: { js: '//# sourceURL=chainscope-page-agent.js' },
  });
}
