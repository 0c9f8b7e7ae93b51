import { join } from 'node:path';
import { figure, inChild, printTable } from '../harness.mjs';
import { fill, inScratchFolder } from '../scratch.mjs';
import { rowsOf } from '../workloads.mjs';

export function run() {
  return inScratchFolder((folder) => {
    const piece = (index) => (index === 0 ? '[' : ',') + JSON.stringify(rowsOf(1000, index)).slice(1, -1);
    const file = fill(join(folder, 'rows.json'), 100e6, piece, ']');
    const native = inChild('memory', 'native', file);
    const peak = (task) => {
      const megabytes = inChild('memory', task, file);
      return [
        `Peak of \`${task}\` on 100 MB of rows`,
        `${figure(megabytes)}, or ${(megabytes / native).toFixed(2)}× that of JSON.parse`,
      ];
    };
    printTable(
      'Memory',
      ['What', 'MB'],
      [
        peak('parse'),
        peak('decode'),
        ['Heap after each 5,000 collectors made, used and dropped', inChild('memory', 'churn').map(figure).join(', ')],
        ['Heap kept by one short string collected from 100 MB', figure(inChild('memory', 'retained', file))],
      ],
    );
  });
}
