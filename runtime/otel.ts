export { enableOpenTelemetry } from './tracing/open-telemetry.js';
