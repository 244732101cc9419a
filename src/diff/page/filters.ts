import { CONTEXT_PROTOTYPES, patch } from "./patch.ts";

const COLORLESS_SHADOW = /drop-shadow\((?=[-+\d.])([^()#]*\d[a-z]*)\s*\)/gi;

/** Chromium will not let a canvas be read once a filter has used the current colour, which is black here. */
export function spellOutCurrentColor(): void {
  patch(CONTEXT_PROTOTYPES, "filter", (_, native, [filter]) =>
    native(
      String(filter)
        .replace(COLORLESS_SHADOW, "drop-shadow($1 black)")
        .replace(/currentcolor/gi, "black"),
    ),
  );
}
