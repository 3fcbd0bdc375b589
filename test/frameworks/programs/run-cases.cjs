// Usage: run-cases.cjs FRAMEWORK...   Sends each case of each framework its request, and prints the replies.
const { familyOf, send, withServer } = require('./frameworks.cjs');

async function main() {
  const unhandled = [];
  process.on('unhandledRejection', (error) => unhandled.push(error.message));
  const replies = {};
  for (const name of process.argv.slice(2)) {
    for (const [title, each] of Object.entries(require(`./${familyOf(name)}-cases.cjs`))) {
      const id = `${name}: ${title}`;
      if (each.only && each.only !== name) continue;
      const ask = (port) => send(port, id, each.request ?? 'GET /', each.body);
      const { status, text } = await withServer(name, each.build, ask);
      // Express's own error page holds a stack.
      replies[id] = { status, text: text?.replace(/<br>.*/s, ''), unhandled: unhandled.splice(0) };
    }
  }
  console.log(JSON.stringify(replies));
}

void main();
