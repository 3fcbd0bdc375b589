// What every case may use without declaring it.
interface Draft {
  net: number;
}
interface Order extends Draft {
  total: number;
}

declare const draft: Draft;
declare const order: Order;
declare const flag: boolean;
declare const untyped: any;

declare function parse(text: string): Draft;
declare function price(draft: Draft): Order;
declare function addTax(order: Order): Order;
declare function format(order: Order): string;
declare function save(draft: Draft): Promise<void>;
declare function log(...values: unknown[]): void;

// In place of the DOM's and Node's declarations, which would triple the time of each case.
interface AbortSignal {
  readonly aborted: boolean;
}
declare function setTimeout(callback: () => unknown, milliseconds?: number): number;
declare const console: { log: typeof log };
