import { preload } from './frameworks/preload.js';

// A file of its own, so that a process with no framework loads no tracer.
preload(() => require('./frameworks.cjs') as typeof import('./frameworks.js'), module);
