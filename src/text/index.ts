import { once } from "../support/once.ts";

/** Everything about text but its style, loaded when a program first needs a font. */
export const textEngine = once(() => require("./engine.ts") as typeof import("./engine.ts"));
