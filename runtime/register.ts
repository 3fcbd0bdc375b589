// `chainscope/register` is a preload for Node, and exports nothing.
// oxlint-disable-next-line unicorn/require-module-specifiers
export {};
