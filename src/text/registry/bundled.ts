// The fonts that ship with the package. Each face is read only when it is drawn with.
import { platform } from "../../platform/index.ts";
import { once } from "../../support/once.ts";
import { openTypefaces } from "../files/typeface.ts";
import { type Face, REGULAR, rangesOfDesign } from "./face.ts";

function bundle(family: string): Face[] {
  return [400, 700].flatMap((weight) =>
    [false, true].flatMap((isItalic) => {
      const asset = `${family.toLowerCase()}-${weight}${isItalic ? "-italic" : ""}`;
      if (platform.hasAsset?.(asset) === false) return [];
      const open = once(() => openTypefaces(asset, platform.asset(asset))[0]);
      return { ...rangesOfDesign({ ...REGULAR, weight, isItalic }), family, ownNames: [], isWebFont: false, open };
    }),
  );
}

const SANS = bundle("Arimo");
/** As in browsers, this is also the font for when no listed family is there. */
export const SERIF = bundle("Tinos");
const MONO = bundle("Cousine");

export const BUNDLED_FAMILIES = [SANS, SERIF, MONO];

const NAMES: [readonly Face[], string][] = [
  [SANS, "arimo,arial,helvetica,sans,sans-serif,system-ui,ui-sans-serif,ui-rounded"],
  [SERIF, "tinos,times,times new roman,serif,ui-serif,cursive,fantasy,math"],
  [MONO, "cousine,courier,courier new,mono,monospace,ui-monospace"],
];

/** By lower-case name. The three have the metrics of Arial, Times New Roman and Courier New. */
export const BUNDLED_BY_NAME = new Map(
  NAMES.flatMap(([faces, names]) => names.split(",").map((name) => [name, faces] as const)),
);
