import { tsc } from './tsc.mjs';

tsc('--version');
const passed = ['.', 'client/timeline'].map((project) => tsc('--project', project));
process.exitCode = passed.every(Boolean) ? 0 : 1;
