export { enableOpenTelemetry } from './tracing/consumers/open-telemetry.js';
