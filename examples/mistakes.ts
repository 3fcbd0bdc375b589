// Typical mistakes, on purpose. Open this file with the extension, or run `chainscope check` on it.
import { AsyncMiddlewarePipeline, Callbacks, CommonEvents, pipe, Pipeline, run } from 'chainscope';

interface Draft {
  net: number;
}
interface Order extends Draft {
  total: number;
}

const parseOrder = (text: string): Draft => ({ net: Number(text) });
const addTax = (order: Order): Order => ({ ...order, total: order.total * 1.2 });
const validate = (draft: Draft): void => console.assert(draft.net > 0);
const save = async (draft: Draft): Promise<void> => console.log(await Promise.resolve(draft));

export class Shop {
  readonly callbacks = new Callbacks();
  title = '';

  submit(draft: Draft) {
    // TypeScript accepts this typo, because the object sits in a variable.
    const hooks = { befor: validate, after: validate };
    return run(this, 'submit', draft, hooks);
  }

  store(draft: Draft) {
    return run(this, 'store', draft, { mid: save });
  }

  check(draft: Draft) {
    const policy = { again_limit: 3, jumpOnFailure: true };
    return run(this, 'check', draft, validate, policy);
  }

  rename(title: string) {
    return run(this, 'rename', ...CommonEvents.setter({ titel: title }));
  }
}

new Shop().callbacks.add('sumbit', 'pre', () => {});

// Nor does TypeScript compare the stages in a declared list.
export class Pricing extends Pipeline<string, Order> {
  static stages = [parseOrder, addTax];
}

export const parsing = pipe(parseOrder);
parsing.pipe(validate);

export const requests = new AsyncMiddlewarePipeline<Draft, void>().pipe(async (draft, next) => {
  next(draft);
  console.log('done');
});
