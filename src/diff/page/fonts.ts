// Gives Chromium the font files that exact-canvas picks for each family, so that text is compared on the same fonts.
import { PROPERTIES } from "../calls/signatures.ts";
import type { FaceDescription } from "../protocol.ts";
import { askHost } from "./host.ts";
import { CONTEXT_PROTOTYPES, patch } from "./patch.ts";

/** The last family of every list. It gains faces as characters call for them. */
const FALLBACK = "exact-canvas-fallback";
/** The default font has all of Latin, and both sides give emoji to a colour font. */
const MAY_NEED_FALLBACK = /[^\0-\u024f\p{Emoji_Presentation}]/gu;

/** Each list of families that was set in this scene, and the list that stands in for it. */
const substitutes = new Map<string, string>();
/** The font that the scene set, by what Chromium reports in its place. */
const originals = new Map<string, string>();
const loaded = new Set<string>();

/** A web font cannot take a generic family's name, so every family gets a new one. */
function load(faces: FaceDescription[], family = `exact-canvas-${faces.map(({ id }) => id).join("-")}`): string {
  for (const { id, name, descriptors } of faces.filter(({ id }) => !loaded.has(`${family} ${id}`))) {
    const face = new FontFace(family, askHost<Uint8Array<ArrayBuffer>>("fontFile", id), descriptors);
    if (face.status === "error" && family !== FALLBACK) throw new Error(`The browser refuses the font file of ${name}`);
    document.fonts.add(face);
    loaded.add(`${family} ${id}`);
  }
  return family;
}

function loadFallbacks(text: string): void {
  for (const [character] of text.matchAll(MAY_NEED_FALLBACK)) {
    if (!loaded.has(character)) load(askHost("fallbackFamily", character.codePointAt(0)), FALLBACK);
    loaded.add(character);
  }
}

function substitute(font: string): string {
  const { style } = document.createElement("span");
  style.font = font;
  const list = style.fontFamily;
  if (!list) return font;
  if (!substitutes.has(list)) {
    const names = askHost<FaceDescription[][]>("fontFamilies", list).map((faces) => load(faces));
    substitutes.set(list, [...names, FALLBACK].join(", "));
  }
  style.fontFamily = substitutes.get(list) as string;
  return style.font;
}

/** A scene may have registered fonts since the last one. */
export const forgetFonts = (): void => substitutes.clear();

export function shareFonts(): void {
  for (const prototype of CONTEXT_PROTOTYPES) {
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, "font") as Required<PropertyDescriptor>;
    Object.defineProperty(prototype, "font", {
      get() {
        return originals.get(get.call(this)) ?? get.call(this);
      },
      set(font) {
        const before = get.call(this);
        set.call(this, font);
        const original = get.call(this);
        const wasIgnored = original === before && originals.has(before);
        if (wasIgnored) return;
        set.call(this, substitute(String(font)));
        if (get.call(this) !== original) originals.set(get.call(this), original);
      },
    });
    for (const name of ["fillText", "strokeText", "measureText"]) {
      patch([prototype], name, (context, native, args) => {
        loadFallbacks(String(args[0]));
        if (get.call(context) === PROPERTIES.font) {
          const { fontStretch, fontVariantCaps } = context;
          Reflect.set(prototype, "font", PROPERTIES.font, context);
          for (const [key, value] of Object.entries({ fontStretch, fontVariantCaps }))
            Reflect.set(prototype, key, value, context);
        }
        return native(...args);
      });
    }
  }
}
