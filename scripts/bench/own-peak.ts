import { readFileSync } from "node:fs";

/** The peak of this process's resident memory, in bytes. On Linux `maxRSS` starts at the parent's peak. */
export function ownPeak(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) * 1024;
}
