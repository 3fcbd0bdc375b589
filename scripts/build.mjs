// Usage: node scripts/build.mjs [target...]   Each target is a file in scripts/build/.
const TARGETS = ['runtime', 'server', 'timeline', 'cli', 'package', 'extension', 'vsix'];

const asked = process.argv.slice(2);
const unknown = asked.find((target) => !TARGETS.includes(target));
if (unknown) {
  console.error(`There is no target '${unknown}'. The targets are ${TARGETS.join(', ')}.`);
  process.exit(2);
}

for (const target of TARGETS.filter((name) => asked.length === 0 || asked.includes(name))) {
  const started = performance.now();
  const { build } = await import(`./build/${target}.mjs`);
  await build();
  console.error(`Built ${target} in ${((performance.now() - started) / 1000).toFixed(1)} s`);
}
