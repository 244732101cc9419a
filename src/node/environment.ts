import { imageSettings } from "../codecs/settings.ts";

/** Applies the environment variables that stand for settings. */
export function readEnvironment(): void {
  try {
    imageSettings.syncEvents = /^(1|true|yes|on)$/i.test(process.env.EXACT_CANVAS_SYNC_EVENTS ?? "");
  } catch {
    // Deno may forbid reading the environment, and a Worker may have none.
  }
}
