// Loading this starts the language server. The library reads the transport from the arguments.
import { createConnection } from 'vscode-languageserver/node';
import { Lifecycle } from './lifecycle.js';
import { serve } from './server.js';

const TRANSPORT = /^--(?:stdio|node-ipc|socket|pipe)\b/;

if (!process.argv.some((argument) => TRANSPORT.test(argument))) process.argv.push('--stdio');
const lifecycle = new Lifecycle();
const connection = createConnection({ messageStrategy: lifecycle });
lifecycle.answerOn(connection);
serve(connection, __dirname);
