import { describe, expect, it } from "vitest";
import { PathTemplate } from "./template.ts";

const fill = (template, data, isWindows = false) => new PathTemplate(template, isWindows).fill(data, 7);

describe("an output path with fields", () => {
  it("takes the folder before the first field as the output folder", () => {
    expect(new PathTemplate("../out/v{version}/{id}.png", false).folder).toBe("../out/");
    expect(new PathTemplate("{id}.png", false).folder).toBe(".");
    expect(new PathTemplate("/{{x}}/a.png", false).folder).toBe("/{x}/");
    expect(new PathTemplate("C:\\out\\{id}.png", true).folder).toBe("C:\\out\\");
  });

  it("fills in values, nested values, the row's number and plain braces", () => {
    const data = { id: 0, ok: false, user: { tags: ["é 😀"] }, "a.b": "$&{id}" };
    expect(fill("out/{ id }//{ok}-{user.tags.0}/{a.b}{{{#}}}.png", data)).toEqual(["0", "false-é 😀", "$&{id}{7}.png"]);
  });

  it.each(["{id.png", "id}.png", "{}.png", "{a/b}.png", "{id}/../a.png"])("refuses the template %s", (template) => {
    expect(() => new PathTemplate(template)).toThrow("output path");
  });

  it.each([
    [{}, 'has no "id"'],
    [{ id: null }, "it is null"],
    [{ id: "" }, "it is empty"],
    [{ id: [1] }, "an array"],
    [{ id: "../up" }, 'contains "/"'],
    [{ id: "..\\up" }, 'contains "\\\\"'],
    [{ id: "a\0b" }, 'contains "\\u0000"'],
    [{ id: "\ud800" }, 'contains "\\ud800"'],
    [{ id: ".." }, "another folder"],
    [{ id: "é".repeat(128) }, "over 255 bytes"],
  ])("refuses the row %j", (data, message) => {
    expect(() => fill("out/{id}/a.png", data)).toThrow(message);
  });

  it("refuses values that only together lead to another folder", () => {
    expect(() => fill("out/{a}{b}/a.png", { a: ".", b: "." })).toThrow("another folder");
  });

  it("finds no field in what every object inherits", () => {
    expect(() => fill("{constructor.name}.png", {})).toThrow("has no");
  });

  it.each(["CON", "nul.tar", "com1 ", "C:a", "why?", "end."])("refuses the name %j on Windows only", (id) => {
    expect(() => fill("out/{id}/a.png", { id }, true)).toThrow("Windows");
    expect(fill("out/{id}/a.png", { id })).toEqual([id, "a.png"]);
  });
});
