import { defineConfig, type Plugin } from "vitest/config";
import { LAZY_REQUIRE } from "./scripts/build/lazy-modules.ts";

/** Node cannot `require` TypeScript, so under test the lazy modules are imported up front. */
const eagerModules: Plugin = {
  name: "eager-modules",
  enforce: "pre",
  transform(source, file) {
    if (!file.includes("/src/")) return null;
    const imports: string[] = [];
    const code = source.replace(LAZY_REQUIRE, (_, path) => {
      imports.push(`import * as lazyModule${imports.length} from "${path}";`);
      return `lazyModule${imports.length - 1}`;
    });
    return imports.length > 0 ? { code: imports.join("") + code, map: null } : null;
  },
};

export default defineConfig({
  plugins: [eagerModules],
  test: {
    include: ["{src,scripts,examples,fonts,test}/**/*.test.ts"],
    setupFiles: ["src/node/platform.ts"],
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    coverage: {
      include: ["src/**/*.ts"],
      exclude: ["src/**/kernel/**", "src/diff/page/**", "**/testing/**", "**/*.d.ts"],
    },
  },
});
