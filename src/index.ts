import "./node/platform.ts";

export * from "./api/index.ts";
export type { ColorSpace } from "./color/color.ts";
