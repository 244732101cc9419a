import { resolve } from "node:path";
import type { Rolldown } from "tsdown";
import { inPlace } from "./source-maps.ts";

export const VARIES_BY_ENGINE =
  /\bMath\.(a?(sin|cos|tan)h?|atan2|cbrt|exp|expm1|hypot|log\w*|pow)\b|(?<![/*])\*\*(?![/*])/;

/** Colours such as `oklch()` reach pixels through this library, so its arithmetic must be the same everywhere too. */
export const portableColors: Rolldown.Plugin = {
  name: "portable-colors",
  transform(source, file) {
    if (!/@csstools[\\/]color-helpers/.test(file)) return null;
    const code = source
      .replace(/\bMath\.(pow|cbrt|sin|cos|atan2)\b/g, "portableMath.$1")
      .replace(/([\w$]+(?:\[\d\])?)\*\*([23])\b/g, "portableMath.pow($1,$2)");
    const left = VARIES_BY_ENGINE.exec(code);
    if (left) throw new Error(`${file} uses ${left[0]}, which varies by engine`);
    return inPlace(
      `import * as portableMath from ${JSON.stringify(resolve("scripts/build/inject/color-math.ts"))};${code}`,
    );
  },
};
