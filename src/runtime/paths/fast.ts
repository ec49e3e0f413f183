// `#paths` in Node: the fast ways to results that ./small.ts reaches with less code. The exports mirror it.
export { afterIns, afterSub } from "../chain/operations.js";
export { ByteSink } from "../sinks/byte-sink.js";
