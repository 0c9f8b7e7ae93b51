import { createRequire } from 'node:module';

const [how, name] = process.argv.slice(2);
const load = how === 'require' ? createRequire(import.meta.url) : (specifier) => import(specifier);
const start = performance.now();
await load(name);
console.log(performance.now() - start);
