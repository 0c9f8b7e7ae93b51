export { compare, type Comparison, type Finding, type Verdict } from './compare/compare.js';
export { lint, type Warning, type WarningCode } from './lint/index.js';
export { sample, type SampleOptions } from './sample/sample.js';
