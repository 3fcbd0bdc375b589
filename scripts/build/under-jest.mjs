// With jsdom, Jest resolves packages as a browser would, though it runs them on Node. These lines go
// at the end of the browser build. They are written so that a bundler finds nothing to follow.

/** CommonJS gives way to the build for Node, which can trace. */
export const USE_NODE_BUILD = String.raw`
if (globalThis.process?.env?.JEST_WORKER_ID && /runtime[\\/]browser[\\/]\w+\.cjs$/.test(module.filename)) {
  module.exports = Reflect.get(module, "require")(module.filename.replace(/browser(?=[\\/]\w+\.cjs$)/, "node"));
}`;

/** An ES module cannot, so it says why nothing is traced. It is marked so that a bundler drops it. */
export const SAY_WHY_UNTRACED = String.raw`
/* @__PURE__ */ (() => {
  const { env = {}, stderr = {} } = globalThis.process ?? {};
  const told = Symbol.for("chainscope.told");
  if (env.JEST_WORKER_ID && (env.CHAINSCOPE_TRACE || env.CHAINSCOPE_DEBUG_TRACE) && !stderr[told]) {
    stderr[told] = true;
    stderr.write?.("chainscope: Jest has loaded the browser build as an ES module, which writes no trace. Set testEnvironmentOptions.customExportConditions to ['node'].\n");
  }
})();`;
