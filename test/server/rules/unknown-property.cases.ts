import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'a slip in a setter, and links to the class',
  `
  class Shop {
  //    ~~~~ Shop is declared here.
    title = '';
    rename(titel: string) { return run(this, 'rename', ...CommonEvents.setter({ titel })); }
    //                                                                          ^^^^^ unknown-property: Shop has no property 'titel'. Did you mean 'title'?
    // fix: setter({ title: titel })
  }
`,
);

flags(
  'the name of each other helper',
  `
  const cart = { items: [1], byTag: {} };
  run(cart, 'get', ...CommonEvents.getter('itmes', cart.items));
  //                                      ^^^^^^^ unknown-property
  // fix: getter('items'
  run(cart, 'add', ...CommonEvents.adding('item', [1]));
  //                                      ^^^^^^ unknown-property: cart has no property 'item'.
  // fix: adding('items'
  run(cart, 'tag', ...CommonEvents.append('by_tag', 'new', [1]));
  //                                      ^^^^^^^^ unknown-property
  // fix: append('byTag'
  run(cart, 'drop', ...CommonEvents.removing(['items', 'bytag']));
  //                                                   ^^^^^^^ unknown-property
  // fix: ['items', 'byTag']
  runAsync(cart, 'clear', ...CommonEvents.cleanup('coupons', []));
  //                                              ^^^^^^^^^ unknown-property: Declare it, or correct the name.
`,
);

flags(
  'a #private member',
  `
  class Shop {
    #title = '';
    rename(title: string) { return run(this, 'rename', ...CommonEvents.setter({ title })); }
    //                                                                          ^^^^^ unknown-property: CommonEvents.setter cannot reach #title. Write a hook that does.
  }
`,
);

flags(
  'a pair, values and a name in variables',
  `
  const values = { nett: 1 };
  //               ^^^^ unknown-property
  // fix: { net: 1 }
  const pair = CommonEvents.setter(values);
  run(draft, 'set', ...pair);
  const NAME = 'nte';
  run(draft, 'clear', ...CommonEvents.cleanup(NAME, 0));
  //                                          ^^^^ unknown-property: Draft has no property 'nte'.
  // fix: cleanup('net', 0)
`,
);

flags(
  'a helper that is taken off CommonEvents',
  `
  const { setter: set } = CommonEvents;
  run(draft, 'set', ...set({ total: 1 }));
  //                         ^^^^^ unknown-property: Draft has no property 'total'.
`,
);

flags(
  'a slip in JavaScript',
  `
  // file: main.js
  class Shop {
    constructor() { this.title = ''; }
    rename(title) { return run(this, 'rename', ...CommonEvents.setter({ titel: title })); }
    //                                                                  ^^^^^ unknown-property: Did you mean 'title'?
    // fix: { title: title }
  }
`,
);

flags(
  'a member of a typed parameter, where it is passed',
  `
  class Shop {
    title = '';
    update(values: { title: string; owner: string }) {
      return run(this, 'update', ...CommonEvents.setter(values));
      //                                                ^^^^^^ unknown-property: Shop has no property 'owner'.
    }
  }
`,
);

flags(
  'a name that one of two sources lacks',
  `
  const values = { total: 1 };
  //               ^^^^^ unknown-property: Draft has no property 'total'.
  run(order, 'set', ...CommonEvents.setter(values));
  run(draft, 'set', ...CommonEvents.setter(values));
`,
);

accepts(
  'private, protected, optional and inherited members',
  `
  class Base { protected id = 0; }
  class Shop extends Base {
    private title = '';
    note?: string;
    declare tags: string[];
    constructor(readonly owner: string) { super(); }
    set size(value: number) {}
    update() { return run(this, 'update', ...CommonEvents.setter({ id: 1, title: '', note: '', tags: [], owner: '', size: 1 })); }
  }
`,
);

accepts(
  'a getter of a #private member',
  `
  class Shop {
    #title = '';
    read() { return run(this, 'read', ...CommonEvents.getter('title', this.#title)); }
  }
`,
);

accepts(
  'a getter of a member with an underscore',
  `
  class Shop {
    private _title = '';
    read() { return run(this, 'read', ...CommonEvents.getter('title', this._title)); }
  }
`,
);

accepts(
  'a source that may have any member',
  `
  class Bag { [name: string]: unknown }
  class Mixed extends untyped {}
  export const fill = (record: Record<string, number>, some: object) => [
    run(new Bag(), 'set', ...CommonEvents.setter({ size: 1 })),
    run(new Mixed(), 'set', ...CommonEvents.setter({ size: 1 })),
    run(record, 'set', ...CommonEvents.setter({ size: 1 })),
    run(some, 'set', ...CommonEvents.setter({ size: 1 })),
    run({}, 'set', ...CommonEvents.setter({ size: 1 })),
    run(untyped, 'set', ...CommonEvents.setter({ size: 1 })),
  ];
`,
);

accepts(
  'a source of a type parameter',
  `
  export const touch = <Source extends Draft>(source: Source) => run(source, 'touch', ...CommonEvents.setter({ at: 1 }));
`,
);

accepts(
  'a member of one side of a union, or of an intersection',
  `
  export const set = (either: Draft | { size: number }, both: Draft & { size: number }) => [
    run(either, 'set', ...CommonEvents.setter({ size: 1 })),
    run(both, 'set', ...CommonEvents.setter({ size: 1, net: 1 })),
  ];
`,
);

accepts(
  'static members',
  `
  class Shop {
    static count = 0;
    static reset() { return run(this, 'reset', ...CommonEvents.cleanup('count', 0)); }
  }
`,
);

accepts(
  'a new member in JavaScript',
  `
  // file: main.js
  class Shop {
    name = '';
    addTags(tags) { return run(this, 'tag', ...CommonEvents.adding('tags', tags)); }
    tag(tags) { return run(this, 'tag', ...CommonEvents.adding('tags', tags)); }
    date(date) { return run(this, 'date', ...CommonEvents.setter({ when: date })); }
  }
`,
);

accepts(
  'names that are no constants',
  `
  export const set = (name: string, values: Partial<Order>) => [
    run(draft, 'set', ...CommonEvents.setter({ [name]: 1 })),
    run(draft, 'set', ...CommonEvents.setter(values)),
    run(draft, 'clear', ...CommonEvents.removing([name])),
  ];
`,
);

accepts(
  'the key of append, which is no member of the source',
  `
  run({ byTag: {} }, 'tag', ...CommonEvents.append('byTag', 'new', [1]));
`,
);

accepts(
  'data that getEventData renames',
  `
  class Shop {
    title = '';
    getEventData(_event: string, data: { name: string }) { return { title: data.name }; }
    rename(name: string) { return run(this, 'rename', ...CommonEvents.setter({ name })); }
  }
`,
);

accepts(
  "a pair of the user's own",
  `
  const setter = (values: { size: number }): [typeof values, () => void] => [values, log];
  run(draft, 'set', ...setter({ size: 1 }));
`,
);

leavesToCompiler(
  'a source that is not declared',
  `run(missing, 'set', ...CommonEvents.setter({ size: 1 }));`,
);
