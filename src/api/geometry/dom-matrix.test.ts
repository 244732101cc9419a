import { describe, expect, test } from "vitest";
import { DOMMatrix, DOMMatrixReadOnly } from "./dom-matrix.ts";

const SOLID = [2, 1, 0, 0.5, 3, 5, 1, 0, 0, 7, 4, 1, 9, 8, 6, 2];
const rounded = (matrix) => Array.from(matrix.toFloat64Array(), (element) => Number(element.toFixed(9)) + 0);

describe("construction", () => {
  test("takes 6 numbers, 16, or none", () => {
    expect(new DOMMatrix().isIdentity).toBe(true);
    expect(new DOMMatrix([1, 2, 3, 4, 5, "6"]).toJSON()).toMatchObject({ b: 2, m21: 3, m42: 6, is2D: true });
    expect(new DOMMatrix(SOLID).toJSON()).toMatchObject({ m14: 0.5, m32: 7, is2D: false, isIdentity: false });
    expect(() => new DOMMatrix([1, 2])).toThrow(TypeError);
  });

  test.each([DOMMatrix, DOMMatrixReadOnly])("the static methods make their own class", (Type) => {
    const made = [
      Type.fromMatrix(new DOMMatrix(SOLID)),
      Type.fromFloat32Array(new Float32Array(SOLID)),
      Type.fromFloat64Array(new Float64Array(SOLID)),
    ];
    for (const matrix of made) expect([matrix.constructor, ...matrix.toFloat32Array()]).toEqual([Type, ...SOLID]);
    expect(() => Type.fromFloat32Array(SOLID)).toThrow(TypeError);
  });

  test("a dictionary must not contradict itself", () => {
    expect(() => DOMMatrix.fromMatrix({ a: 1, m11: 2 })).toThrow(/a and m11/);
    expect(() => DOMMatrix.fromMatrix({ is2D: true, m33: 2 })).toThrow(TypeError);
    expect(DOMMatrix.fromMatrix({ a: NaN, m11: NaN }).is2D).toBe(true);
    expect(DOMMatrix.fromMatrix({ is2D: false }).is2D).toBe(false);
  });
});

describe("CSS transform lists", () => {
  test.each([
    ["", (m) => m],
    ["translate(1in) translateX(1px) translateY(2px)", (m) => m.translate(97, 2)],
    ["scale(50%) scaleX(2) scaleY(4)", (m) => m.scaleNonUniform(1, 2)],
    ["rotate(.25turn) matrix(1, 0, 0, -1, 0, 0)", (m) => m.rotate(90).flipY()],
    ["skew(10deg) skewY(20deg) skewX(0)", (m) => m.skewX(10).skewY(20)],
    ["translate3d(1px, 2px, 3px) translateZ(1px)", (m) => m.translate(1, 2, 4)],
    ["scale3d(2, 2, 1) scaleZ(2)", (m) => m.scale3d(2)],
    ["rotateZ(30deg) rotateY(20deg) rotateX(10deg)", (m) => m.rotate(10, 20, 30)],
    ["rotate3d(1, 2, 3, 40deg)", (m) => m.rotateAxisAngle(2, 4, 6, 40)],
    ["perspective(4px) perspective(none)", (m) => m.multiply({ m34: -0.25 })],
    [`matrix3d(${SOLID})`, () => new DOMMatrix(SOLID)],
  ])("%j matches the methods", (text, build) => {
    const [parsed, built] = [new DOMMatrix().setMatrixValue(text), build(new DOMMatrix())];
    expect([rounded(parsed), parsed.is2D]).toEqual([rounded(built), built.is2D]);
  });

  test.each([" ", null, "translate(1em)", "rotate(5)", "scale(1 2 3)", "scale(1,)", "scale()", "constructor(1)"])(
    "%j is a SyntaxError",
    (text) => expect(() => new DOMMatrix(text)).toThrow(expect.objectContaining({ name: "SyntaxError" })),
  );

  test("a matrix writes itself as one, if it is finite", () => {
    expect(`${new DOMMatrix().rotate(90)}`).toBe("matrix(0, 1, -1, 0, 0, 0)");
    expect(rounded(new DOMMatrix(new DOMMatrix(SOLID)))).toEqual(SOLID);
    expect(() => `${new DOMMatrix().translate(NaN)}`).toThrow(/infinite or NaN/);
  });
});

describe("arithmetic", () => {
  test.each([
    ["translate", 1, 2, 3],
    ["scale", 2, 3, 4, 5, 6, 7],
    ["scale3d", 2, 1, 1, 1],
    ["rotate", 10, 20],
    ["rotateFromVector", -1, 2],
    ["rotateAxisAngle", 1, 1, 0, 50],
    ["skewX", 10],
    ["skewY", 10],
    ["multiply", { b: 2 }],
  ])("%s leaves the matrix alone, and its Self form changes it", (method, ...values) => {
    const matrix = new DOMMatrix(SOLID);
    const result = matrix[method](...values);
    expect(rounded(matrix)).toEqual(SOLID);
    expect(matrix[`${method}Self`](...values)).toBe(matrix);
    expect(rounded(matrix)).toEqual(rounded(result));
    expect(rounded(matrix)).not.toEqual(SOLID);
  });

  test("points move as the methods say", () => {
    const moved = (matrix) => matrix.transformPoint({ x: 2, y: 3 }).toJSON();
    expect(moved(new DOMMatrix().scale(2, undefined, 1, 1, 1))).toEqual({ x: 3, y: 5, z: 0, w: 1 });
    expect(moved(new DOMMatrix().rotateFromVector(0, 5))).toEqual({ x: -3, y: 2, z: 0, w: 1 });
    expect(moved(new DOMMatrix().rotate(90, 0, 0))).toEqual({ x: 2, y: 0, z: 3, w: 1 });
    expect(moved(new DOMMatrix().flipX().preMultiplySelf({ e: 10 }))).toEqual({ x: 8, y: 3, z: 0, w: 1 });
  });

  test("an inverse undoes its matrix, or is all NaN", () => {
    expect(`${new DOMMatrix([1, 2, 3, 4, 5, 6]).inverse()}`).toBe("matrix(-2, 1, 1.5, -0.5, 1, -2)");
    expect(rounded(new DOMMatrix(SOLID).invertSelf().multiply(new DOMMatrix(SOLID)))).toEqual(rounded(new DOMMatrix()));
    expect(new DOMMatrix().scale(0).inverse().toJSON()).toMatchObject({ a: NaN, m44: NaN, is2D: false });
    expect(new DOMMatrix().scale3d(0).inverse().m11).toBeNaN();
  });

  test("setting a 3D element ends is2D for good", () => {
    const matrix = Object.assign(new DOMMatrix(), { e: "4", m33: 1 });
    expect([matrix.m41, matrix.is2D]).toEqual([4, true]);
    matrix.m13 = 1;
    matrix.m13 = 0;
    expect(matrix.is2D).toBe(false);
    expect(() => Object.assign(new DOMMatrixReadOnly(), { a: 2 })).toThrow(TypeError);
  });
});
