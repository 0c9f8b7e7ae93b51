import { inChild, printTable } from '../harness.mjs';

export function run() {
  printTable('The sandbox, and untrusted schemas', ['What', 'Result'], inChild('sandbox'));
}
