// What WebIDL asks of every member, tried on each of them.
import { describe, expect, test } from "vitest";
import * as node from "../index.ts";
import * as standard from "./index.ts";

const { createCanvas, DOMMatrix, DOMMatrixReadOnly, DOMPoint, DOMRect, FontFace, ImageData, Path2D } = standard;

const membersOf = (type) =>
  Object.entries(Object.getOwnPropertyDescriptors(type.prototype)).filter(([name]) => name !== "constructor");
const CLASSES = Object.entries(standard).filter(([name, value]) => /^[A-Z]/.test(name) && typeof value === "function");
const ARGUMENTS = [
  ...[1, 0, -1, NaN, "", "2d", "10px serif", null, undefined, {}, [1], () => {}].map((value) => () => value),
  () => new ImageData(1, 1),
  () => new Path2D(),
  () => createCanvas(1, 1),
  () => new FontFace("A", "url(a)"),
];

const HIDDEN_ADDITIONS = ["dataMode", "lines"];

/** Objects with other slots, which members of `name` must refuse. */
function strangersTo(name) {
  const others = [new DOMPoint(), new DOMRect(), new DOMMatrix(), new ImageData(1, 1)];
  return [{}, ...others.filter((other) => !(other instanceof Reflect.get(standard, name)))];
}

async function isRefused(member, receiver, values) {
  try {
    await member.apply(receiver, values);
    return false;
  } catch (error) {
    return error instanceof TypeError;
  }
}

describe.each(CLASSES)("%s", (name, type) => {
  // Node's own class of this name may have its own version of a member.
  const known = new Set(membersOf(type).map(([member]) => member));
  const members = [...new Set([type, Reflect.get(node, name)])]
    .flatMap(membersOf)
    .filter(([member]) => known.has(member));
  const functions = members.flatMap(([member, { get, set, value }]) =>
    [
      [`get ${member}`, get],
      [`set ${member}`, set],
      [member, value],
    ].filter(([, own]) => typeof own === "function"),
  );

  test("refuses a wrong `this` in every member, whatever the arguments", async () => {
    const lenient = new Set();
    for (const [label, member] of functions) {
      const lists = ARGUMENTS.flatMap((make) =>
        [1, 2, 3, 9].flatMap((count) => [Array.from({ length: count }, make), [make(), ...Array(count).fill(NaN)]]),
      );
      const tries = [
        ...lists.map((values) => [{}, values]),
        ...[null, type.prototype, ...strangersTo(name)].map((receiver) => [receiver, Array(9).fill(1)]),
        ...strangersTo(name).map((receiver) => [receiver, []]),
      ];
      for (const [receiver, values] of tries) if (!(await isRefused(member, receiver, values))) lenient.add(label);
    }
    expect([...lenient]).toEqual([]);
  });

  test("has enumerable members, named as WebIDL names them", () => {
    expect(functions.map(([, member]) => member.name)).toEqual(functions.map(([label]) => label));
    const statics = Object.getOwnPropertyNames(type).filter((member) => typeof type[member] === "function");
    expect(Object.keys(type)).toEqual(expect.arrayContaining(statics));
    expect(members.filter(([member, { enumerable }]) => !enumerable && !HIDDEN_ADDITIONS.includes(member))).toEqual([]);
  });
});

test("a read-only matrix cannot be changed through DOMMatrix's members", () => {
  const matrix = new DOMMatrixReadOnly();
  expect(() => DOMMatrix.prototype.translateSelf.call(matrix, 1)).toThrow("Illegal invocation");
  expect(() => Reflect.set(DOMMatrix.prototype, "e", 1, matrix)).toThrow("Illegal invocation");
  expect(matrix.isIdentity).toBe(true);
});

test("geometry reads its own state, and not properties that a program has put in front", () => {
  const covered = (value, name) => Object.defineProperty(value, name, { value: 9 });
  expect(`${covered(new DOMMatrix(), "a")}`).toBe("matrix(1, 0, 0, 1, 0, 0)");
  expect(covered(new DOMMatrix(), "a").toJSON().a).toBe(1);
  expect(covered(new DOMRect(1, 2, 3, 4), "x").right).toBe(4);
});

test("WebKitCSSMatrix is DOMMatrix", () => {
  expect(standard.WebKitCSSMatrix).toBe(DOMMatrix);
});

test("a FontFaceSetLoadEvent holds a frozen list of faces", () => {
  const face = new FontFace("A", "url(a)");
  const event = new standard.FontFaceSetLoadEvent("loading", { fontfaces: new Set([face]), cancelable: true });
  expect([event.type, event.cancelable, event.fontfaces, Object.isFrozen(event.fontfaces)]).toEqual([
    "loading",
    true,
    [face],
    true,
  ]);
  expect(() => new standard.FontFaceSetLoadEvent("loading", { fontfaces: [1] })).toThrow(TypeError);
});
