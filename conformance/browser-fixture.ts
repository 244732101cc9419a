import { test as base } from "@playwright/test";
import { context } from "esbuild";

/** Serves a folder on the loopback address while `use` runs. */
export async function serve(servedir: string, use: (origin: string) => Promise<void>): Promise<void> {
  const server = await context({ logLevel: "silent" });
  try {
    const { port } = await server.serve({ servedir, host: "127.0.0.1", port: 0 });
    await use(`http://127.0.0.1:${port}`);
  } finally {
    await server.dispose();
  }
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  baseURL: ({}, use) => serve(".", use),

  /** Starts with the browser entry as the global `library`, loaded by a plain module script. */
  page: async ({ page }, use) => {
    await page.goto("/conformance/pinned/page.html");
    await use(page);
  },
});
