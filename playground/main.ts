import { startPlayground } from './playground.js';
import { startWorkbench } from './workbench/workbench.js';

if (document.body.id === 'workbench') void startWorkbench();
else startPlayground();
