// Takes every member from another library's own type declarations, and tries it on ours.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { CLIENTS, PROJECT } from "./install.ts";

/** By the headings of docs/migrating.md. */
export const RIVALS = {
  "node-canvas": { types: join(CLIENTS, "node_modules/real-canvas/index.d.ts"), entry: "exact-canvas/node-canvas" },
  "@napi-rs/canvas": { types: join(PROJECT, "node_modules/@napi-rs/canvas/index.d.ts"), entry: "exact-canvas" },
  "skia-canvas": { types: join(PROJECT, "node_modules/skia-canvas/lib/index.d.ts"), entry: "exact-canvas/skia-canvas" },
};

/** Attributes that take one of a union's strings are set to each. Other values are tried by the unit tests. */
function literalsOf(type: ts.Type): string[] {
  return (type.isUnion() ? type.types : [type]).flatMap((each) => (each.isStringLiteral() ? each.value : []));
}

/** How to get an object of each type that a program cannot construct with no arguments. */
function makersFor(library) {
  const canvas = (...type) => new library.Canvas(9, 9, ...type);
  const context = () => canvas().getContext("2d");
  const font = () => library.FontLibrary.use("Audited", [join(PROJECT, "fonts/blocks.otf")])[0];
  return {
    CanvasRenderingContext2D: context,
    SKRSContext2D: context,
    CanvasGradient: () => context().createLinearGradient(0, 0, 1, 1),
    CanvasPattern: () => context().createPattern(canvas(), "repeat"),
    CanvasTexture: () => context().createTexture(4),
    TextMetrics: () => context().measureText("a"),
    TextMetricsLine: () => context().measureText("a").lines[0],
    TextMetricsRun: () => context().measureText("a").lines[0].runs[0],
    ImageData: () => new library.ImageData(1, 1),
    SvgCanvas: () => canvas(1),
    GifEncoder: () => new library.GifEncoder(1, 1),
    PNGStream: () => canvas().createPNGStream(),
    JPEGStream: () => canvas().createJPEGStream(),
    PDFStream: () => canvas("pdf").createPDFStream(),
    FontKey: () => library.GlobalFonts.registerFromPath(join(PROJECT, "fonts/blocks.otf")),
    Path2DBounds: () => new library.Path2D().bounds,
    EngineDetails: () => canvas().engine,
    Font: font,
    FontFamily: () => library.FontLibrary.family(font().family),
  };
}

const isRefusal = (error: unknown): boolean => /is not supported by exact-canvas/.test(`${error}`);

/** A call with no arguments may well fail, but not for want of the feature. */
async function works(owner, name: string, values: string[]): Promise<boolean> {
  if (!(name in owner)) return false;
  try {
    const member = await owner[name];
    if (typeof member === "function" && !/^[A-Z]/.test(name)) await member.call(owner);
    const afterSetting = (value: string): unknown => (Reflect.set(owner, name, value) ? owner[name] : value);
    const isIgnored = (value: string): boolean =>
      values.every((before) => afterSetting(before) === afterSetting(value));
    if (typeof member === "string" && values.length > 1 && values.some(isIgnored)) return false;
    return true;
  } catch (error) {
    return !isRefusal(error);
  }
}

/** `unlisted` has those that are missing or refused, and that the rival's section of the manual does not name. */
export async function auditMembers(rival: string): Promise<{ checked: number; unlisted: string[] }> {
  const { types, entry } = RIVALS[rival];
  const library = createRequire(join(PROJECT, "package.json"))(entry);
  const manual = readFileSync(join(PROJECT, "docs/migrating.md"), "utf8").split(`\n## ${rival}\n`)[1].split("\n## ")[0];
  const differences = manual.slice(manual.indexOf("These differ"));
  const isListed = (name: string): boolean => new RegExp(`\`[^\`\\s]*\\b${name}\\b[^\`]*\``).test(differences);

  const program = ts.createProgram([types], { lib: ["lib.esnext.d.ts"], types: [], strict: true });
  const [checker, file] = [program.getTypeChecker(), program.getSourceFile(types)];
  const makers = makersFor(library);
  const result = { checked: 0, unlisted: [] };

  async function audit(title: string, type: ts.Type, make: () => object): Promise<void> {
    for (const member of checker.getPropertiesOfType(type)) {
      const isOwn = member.declarations?.some(
        (declaration) =>
          declaration.getSourceFile() === file &&
          !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private),
      );
      if (!isOwn || member.name === "prototype" || member.flags & ts.SymbolFlags.Optional) continue;
      const name = /^__@(\w+)@/.exec(member.name)?.[1] ?? member.name;
      const owner = make();
      const isThere =
        name === member.name
          ? await works(
              owner,
              name,
              literalsOf(checker.getTypeOfSymbol(member)).filter((value) => !/\(\)|#/.test(value)),
            )
          : Symbol[name] in owner;
      result.checked++;
      if (!isThere && !isListed(name)) result.unlisted.push(`${title}.${name}`);
    }
  }

  for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(file))) {
    const { name, flags } = symbol;
    const isValue = (flags & ts.SymbolFlags.Value) !== 0 && !(flags & ts.SymbolFlags.ConstEnum && !(name in library));
    const make = makers[name] ?? (isValue && library[name]?.prototype ? () => new library[name]() : undefined);
    const isRefused = await Promise.resolve()
      .then(make)
      .then(() => false, isRefusal);
    if (isRefused || (isValue && !(await works(library, name, [])))) {
      if (!isListed(name)) result.unlisted.push(name);
      continue;
    }
    if (isValue && Object(library[name]) === library[name])
      await audit(name, checker.getTypeOfSymbol(symbol), () => library[name]);
    if (make && flags & ts.SymbolFlags.Type) await audit(name, checker.getDeclaredTypeOfSymbol(symbol), make);
  }
  return result;
}
