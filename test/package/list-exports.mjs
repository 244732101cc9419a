// Prints what a program can reach through an import path of the package in the current folder, as JSON.
// usage: node list-exports.mjs require|import PATH
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [how, path] = process.argv.slice(2);
const OF_EVERY_OBJECT = [null, Object.prototype, Function.prototype];
const OF_EVERY_CLASS = ["constructor", "prototype", "name", "length", "arguments", "caller"];
const PLATFORM_CLASSES = ["Readable", "EventEmitter", "EventTarget", "Event", "Error"];

const globalsBefore = new Set(Object.getOwnPropertyNames(globalThis));
const specifier = `exact-canvas${path.slice(1)}`;
const library = how === "import" ? await import(specifier) : createRequire(resolve("package.json"))(specifier);
const newGlobals = Object.getOwnPropertyNames(globalThis).filter((name) => !globalsBefore.has(name));

const isPlatforms = (link) => {
  const owner = typeof link === "function" ? link : Object.getOwnPropertyDescriptor(link, "constructor")?.value;
  return PLATFORM_CLASSES.includes(owner?.name);
};

function chainOf(value) {
  const links = [];
  for (let link = value; !OF_EVERY_OBJECT.includes(link); link = Object.getPrototypeOf(link)) links.push(link);
  return links;
}

/** A getter may give a method, but most refuse a prototype. */
function isMethod(owner, key) {
  try {
    const member = owner[key];
    if (member instanceof Promise) member.catch(() => {});
    return typeof member === "function";
  } catch {
    return false;
  }
}

/** `name()` is a method, `name` a property, and `name=` one with a setter. The platform's own vary with its version. */
function membersOf(value) {
  const links = chainOf(value);
  const platforms = links.findIndex(isPlatforms);
  return links.slice(0, platforms < 0 ? undefined : platforms).flatMap((link) =>
    Reflect.ownKeys(link).flatMap((key) => {
      const name = typeof key === "symbol" ? /^Symbol\.\w+$/.exec(key.description)?.[0] : key;
      if (!name || OF_EVERY_CLASS.includes(name)) return [];
      return isMethod(link, key) ? `${name}()` : `${name}${Object.getOwnPropertyDescriptor(link, key).set ? "=" : ""}`;
    }),
  );
}

/** A class's statics begin with a dot, and `<Base` is a base class that a program can name. */
function describe(value, exported) {
  if (Object(value) !== value) return [`:${typeof value}`];
  const instance = typeof value === "function" ? value.prototype : value;
  const bases = chainOf(instance ?? null).flatMap((link) => {
    if (isPlatforms(link)) return `<${link.constructor.name}`;
    return exported.flatMap(([name, other]) => (other !== value && other?.prototype === link ? `<${name}` : []));
  });
  const statics = typeof value === "function" ? membersOf(value).map((name) => `.${name}`) : [];
  return [`:${typeof value}`, ...new Set([...bases, ...statics, ...membersOf(instance ?? null)].sort())];
}

const exported = typeof library === "function" ? [["module.exports", library]] : Object.entries(library);
const named = exported.filter(([name]) => name !== "default");
const facts = named.map(([name, value]) => [name, describe(value, named)]);
const globals = newGlobals.map((name) => [`globalThis.${name}`, [`:${typeof globalThis[name]}`]]);
console.log(JSON.stringify(Object.fromEntries([...facts, ...globals])));
