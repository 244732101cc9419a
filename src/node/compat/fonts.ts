// node-canvas's front to the font registry.
import { copyBytes } from "../../api/font-face.ts";
import { warnOnce } from "../../api/options.ts";
import { quote } from "../../api/webidl.ts";
import { textEngine } from "../../text/index.ts";
import { type FontStyles, parseStyles, Registrations, readFontFile } from "./fonts-files.ts";

export interface RegisterFontOptions extends FontStyles {
  /** The name to use in `ctx.font`. Default: the font's own. */
  family?: string;
}

const registrations = new Registrations<unknown>();

/**
 * Makes a font file, or its bytes, available to every canvas, at any time. Registering a path again
 * with the same options replaces the earlier copy. Throws an error that names the file and the cause.
 */
export function registerFont(
  source: string | URL | ArrayBufferLike | ArrayBufferView,
  options: RegisterFontOptions = {},
): void {
  const { family, ...styles } = options;
  if (family !== undefined && typeof family !== "string") throw new TypeError("A font's family must be a string");
  // node-canvas passes over a style that it does not know, such as "regular", and programs have come to contain them.
  const descriptors = parseStyles(styles, ({ message }) => warnOnce(`${message}, so the font's own is used`));
  const bytes = copyBytes(source);
  const name = bytes ? `the data${family ? ` for ${quote(family)}` : ""}` : `${source}`;
  const typefaces = textEngine().openTypefaces(name, bytes ?? readFontFile(source as string | URL));
  if (!(family ?? typefaces[0].names.families[0])) throw new TypeError(`Give a family for ${name}, which names none`);
  registrations.register(
    bytes ? Symbol() : JSON.stringify([name, family, descriptors]),
    typefaces,
    family,
    descriptors,
  );
}

/** Removes every font that `registerFont` added. */
export function deregisterAllFonts(): void {
  for (const key of registrations.keys()) registrations.unregister(key);
}
