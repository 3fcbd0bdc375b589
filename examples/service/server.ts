// Debug this file with the "Service" configuration, then send it requests with traffic.ts.
import { startService } from './app.js';

const { url } = await startService(Number(process.env.PORT ?? 0));
console.log(`Listening on ${url}`);
console.log(`Send it traffic: node --import tsx service/traffic.ts ${url}`);
