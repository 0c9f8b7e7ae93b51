export { compare, type Comparison, type Finding, type Verdict } from './compare/compare.js';
export { sample, type SampleOptions } from './sample/sample.js';
