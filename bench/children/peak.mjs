// Loaded with --import, to tell a process's peak memory as it ends.
process.on('exit', () => process.stderr.write(`peak ${process.resourceUsage().maxRSS / 1e3}\n`));
