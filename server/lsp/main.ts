// Loading this starts the language server. The library reads the transport from the arguments.
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server.js';

const TRANSPORT = /^--(?:stdio|node-ipc|socket|pipe)\b/;

if (!process.argv.some((argument) => TRANSPORT.test(argument))) process.argv.push('--stdio');
serve(createConnection(), __dirname);
