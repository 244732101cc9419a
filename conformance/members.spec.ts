// Every member of Chromium's canvas interfaces is on ours, and is the same kind of member,
// with the same name, length and enumerability.
import * as library from "exact-canvas";
import { expect, test } from "./harness.ts";

const INTERFACES = [
  "HTMLCanvasElement",
  "OffscreenCanvas",
  "CanvasRenderingContext2D",
  "OffscreenCanvasRenderingContext2D",
  "CanvasGradient",
  "CanvasPattern",
  "Path2D",
  "ImageData",
  "ImageBitmap",
  "ImageBitmapRenderingContext",
  "FontFaceSetLoadEvent",
  "TextMetrics",
  "DOMMatrixReadOnly",
  "DOMMatrix",
  "DOMPointReadOnly",
  "DOMPoint",
  "DOMRectReadOnly",
  "DOMRect",
  "DOMQuad",
];

/** What we lack on purpose: these feed a page's video tracks and its compositor. */
const ABSENT = { HTMLCanvasElement: ["captureStream", "transferControlToOffscreen"] };

/** Runs on both sides. */
function describeMembers(type) {
  const kindOf = ({ get, set, value }) => (get ? (set ? "attribute" : "read-only") : typeof value);
  const members = { tag: type.prototype[Symbol.toStringTag] };
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(type.prototype))) {
    const own = member.get ?? member.value;
    members[name] = name === "constructor" ? "function" : `${kindOf(member)} ${own.name} ${member.enumerable}`;
    if (name !== "constructor") members[`length of ${name}`] = own.length;
  }
  for (const name of Object.getOwnPropertyNames(type)) {
    if (typeof type[name] === "function") members[`static ${name}`] = Object.keys(type).includes(name);
  }
  return members;
}

function ourMembers(name) {
  if (name !== "HTMLCanvasElement") return describeMembers(Reflect.get(library, name));
  // Node's Canvas extends the standard one.
  return { ...describeMembers(Object.getPrototypeOf(library.Canvas)), ...describeMembers(library.Canvas) };
}

for (const name of INTERFACES) {
  test(`${name} has Chromium's members`, async ({ page }) => {
    const expected = await page.evaluate(`(${describeMembers})(${name})`);
    for (const member of ABSENT[name] ?? []) for (const key of [member, `length of ${member}`]) delete expected[key];
    // Libraries replace `canvas` on a context, so ours has a setter.
    if (name === "CanvasRenderingContext2D") expected.canvas = "attribute get canvas true";
    expect(ourMembers(name)).toMatchObject(expected);
  });
}
