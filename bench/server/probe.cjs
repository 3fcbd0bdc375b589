// Preloaded into each measured server, so that both report on themselves in the same way.
let threads = 0;
process.on('worker', () => threads++);
process.on('message', () =>
  process.send({ megabytes: process.memoryUsage.rss() / 2 ** 20, threads }),
);
