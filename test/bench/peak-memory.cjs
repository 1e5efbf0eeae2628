// Loaded into the measured process. The figures cover all of its threads.
const { process } = globalThis;
process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { megabytes: maxRSS / 1024, processorSeconds: (userCPUTime + systemCPUTime) / 1e6 };
  process.getBuiltinModule('node:fs').writeFileSync(process.env.PEAK_MEMORY_FILE, JSON.stringify(usage));
});
