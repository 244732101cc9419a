// Gives another renderer the font files that exact-canvas picks, so that text is compared on the same fonts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_FONT } from "../../css/font.ts";
import { parseFont } from "../../css/font-shorthand.ts";
import { findDescriptor } from "../../support/find-descriptor.ts";
import { intercept } from "../calls/observe.ts";
import { fontFile, matchedFaces } from "../driver/fonts.ts";
import type { FaceDescription } from "../protocol.ts";

interface FontApis {
  FontLibrary?: { use(family: string, paths: string[]): unknown };
  GlobalFonts?: { registerFromPath(path: string, family: string): unknown };
  registerFont?(path: string, face: { family: string; weight: string; style: string }): unknown;
}

type Register = (path: string, family: string, face: FaceDescription) => unknown;

/** In the way of skia-canvas, @napi-rs/canvas or node-canvas. */
function registrarOf({ FontLibrary, GlobalFonts, registerFont }: FontApis): Register | undefined {
  if (FontLibrary) return (path, family) => FontLibrary.use(family, [path]);
  if (GlobalFonts) return (path, family) => GlobalFonts.registerFromPath(path, family);
  if (!registerFont) return undefined;
  return (path, family, { descriptors: { weight = "400", style } }) =>
    registerFont(path, { family, weight: weight.split(" ")[0], style: style === "normal" ? style : "italic" });
}

/** Makes a function that prepares a context. There is none for a renderer that takes no fonts. */
export function fontSharer(renderer: FontApis, folder: string): ((context: object) => void) | undefined {
  const register = registrarOf(renderer);
  if (!register) return undefined;
  const registered = new Set<string>();
  /** The font that the scene set, by what the renderer reports in its place. */
  const originals = new Map<string, string>();

  /** Each face is a family of its own: of those that share a name, @napi-rs/canvas takes the last, whatever its style. */
  function nameOf(face: FaceDescription): string {
    const family = `exact-canvas-${face.id}`;
    if (registered.has(family)) return family;
    registered.add(family);
    const path = join(folder, `${process.pid}-${face.id}.ttf`);
    writeFileSync(path, fontFile(face.id) ?? "");
    register?.(path, family, face);
    return family;
  }

  function substitute(source: string): string {
    const font = parseFont(source);
    const start = font && /^.*?[\d.]px/.exec(font.text);
    return start ? `${start} ${matchedFaces(font).map(nameOf).join(", ")}` : source;
  }

  return (context) => {
    const { get, set } = findDescriptor(context, "font") ?? {};
    if (!get || !set) return;
    const setFont = (font: string): void => {
      set.call(context, substitute(font));
      const text = parseFont(font)?.text;
      if (text) originals.set(get.call(context), text);
    };
    const getFont = (): string => originals.get(get.call(context)) ?? get.call(context);
    Object.defineProperty(context, "font", { get: getFont, set: (font) => setFont(`${font}`), configurable: true });
    for (const name of ["fillText", "strokeText", "measureText"]) {
      intercept(context, name, (proceed, args) => {
        if (get.call(context) === DEFAULT_FONT.text) setFont(DEFAULT_FONT.text);
        return proceed(...args);
      });
    }
  };
}
