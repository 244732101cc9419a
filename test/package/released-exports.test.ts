// What a release has exported stays. At a release, `npm run pin-exports` adds what is new; nothing takes a line out.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { node } from "./project.ts";

const FILE = "test/package/released-exports.json";

/** By import path: each export's members and base classes, or the path whose exports it shares. */
const released = JSON.parse(readFileSync(FILE, "utf8"));

/** In a new process, so that nothing has been loaded by an earlier use. */
const listExports = async (how, path) => JSON.parse(await node(".", "test/package/list-exports.mjs", how, path));

/** A property may gain a setter. */
const has = (facts, fact) => facts.includes(fact) || facts.includes(`${fact}=`);

function lostFrom(pinned, exports) {
  return Object.entries(pinned).flatMap(([name, facts]) => {
    if (!exports[name]) return name;
    return facts.split(" ").flatMap((fact) => (has(exports[name], fact) ? [] : `${name} ${fact}`));
  });
}

const waysInto = (path) => {
  if (path === "./browser") return ["import"];
  return typeof released[path] === "string" || released[path]["module.exports"] ? ["require"] : ["require", "import"];
};

test.each(Object.keys(released))("%s has every export, member and base class of the releases", async (path) => {
  const pinned = typeof released[path] === "string" ? released[released[path]] : released[path];
  for (const how of waysInto(path)) {
    const exports = await listExports(how, path);
    expect(lostFrom(pinned, exports), how).toEqual([]);
    if (!process.env.PIN_EXPORTS || pinned !== released[path]) continue;
    for (const [name, facts] of Object.entries(exports)) pinned[name] = facts.join(" ");
    writeFileSync(FILE, `${JSON.stringify(released, null, 2)}\n`);
  }
});

test("a first picture does not load Node's streams, and a look at a stream class does", async () => {
  const program = `const { createCanvas, PNGStream } = require("exact-canvas");
    const isLoaded = () => process.moduleLoadList.includes("NativeModule stream");
    const before = isLoaded();
    createCanvas(1, 1).toBuffer();
    const facts = [isLoaded() === before, PNGStream.from, PNGStream.prototype.pipe, isLoaded()];
    console.log(facts.map(Boolean).join());`;
  expect(await node(".", "--input-type=commonjs", "-e", program)).toBe("true,true,true,true\n");
});
