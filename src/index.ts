import "./node/platform.ts";

export type { ColorSpace } from "./color/color.ts";
