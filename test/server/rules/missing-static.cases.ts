import { accepts, flags } from './rig/cases.js';

flags(
  'stages and a processor on the instance',
  `
  class Pricing extends Pipeline<string, Draft> {
    readonly stages = [parse];
  //         ^^^^^^ missing-static: stages is not static
  // fix: static readonly stages
  }
`,
);

accepts(
  'a class of its own, and a member that the subclass reads',
  `
  class Own { stages = [parse]; }
  class Both extends Pipeline<string, Draft> { static stages = [parse]; stages = ['draft']; processor = { process: parse }; }
  class Paid extends Pipeline<Draft> { processor = 'stripe'; describe() { return this.processor; } }
`,
);

flags(
  'stages that a constructor assigns',
  `
  // file: main.js
  class Pricing extends Pipeline { constructor() { super(); this.stages = [parse]; } }
  //                                                             ^^^^^^ missing-static
  class Kept extends Pipeline { constructor(stages) { super({ stages }); this.stages = stages; } }
`,
);
