import type ts from 'typescript';

/** Computes a value on first use. */
export function once<Value>(compute: () => Value): () => Value {
  let kept: [Value] | undefined;
  return () => (kept ??= [compute()])[0];
}

/** Keeps one answer for each key, for as long as the key lives. */
export function cached<Key extends object, Value>(
  compute: (key: Key) => Value,
  kept = new WeakMap<Key, Value>(),
) {
  return (key: Key): Value => {
    if (!kept.has(key)) kept.set(key, compute(key));
    return kept.get(key) as Value;
  };
}

/** Syntax trees outlive a program, so what depends on types is kept by program as well as by node. */
export function cachedByNode<Owner extends object, Node extends ts.Node, Value>(
  compute: (owner: Owner, node: Node) => Value,
) {
  // The owner holds its nodes anyway, and a plain map is less work for the collector.
  const cacheOf = cached((owner: Owner) =>
    cached((node: Node) => compute(owner, node), new Map<Node, Value>()),
  );
  return (owner: Owner, node: Node): Value => cacheOf(owner)(node);
}
