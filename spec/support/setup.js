import fc from 'fast-check';

// Seeded, so that a run can be repeated. SEED and RUNS try other ground.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261_220), numRuns: Number(process.env.RUNS ?? 400) });
