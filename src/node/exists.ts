import { existsSync } from "node:fs";

/** Under Node's permission model, `existsSync` throws for a path that may not be read. */
export function exists(path: string): boolean {
  try {
    return existsSync(path);
  } catch {
    return false;
  }
}
