/** What a recording keeps of the data. */
export interface RecordOptions {
  /** Record previews of inputs and outputs. Default: `CHAINSCOPE_VALUES`, or else whether an inspector is open. */
  values?: boolean | undefined;
  /** More keys whose values are masked in previews, beside `password`, `token` and the like. */
  mask?: readonly string[] | undefined;
}

/** Which runs a listener gets, and what it gets of their data. */
export interface SubscribeOptions extends RecordOptions {
  /** The share of outermost chains to keep, from 0 to 1. Default: `1`. */
  sample?: number | undefined;
  /** The outermost chains to keep, by name. `*` is any text, and `!name` leaves one out. Default: all. */
  filter?: readonly string[] | undefined;
}
