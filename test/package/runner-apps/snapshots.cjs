// The total comes from a file, which the test of the package changes between runs.
const { readFileSync } = require("node:fs");

module.exports = ({ describe, test, expect }) => {
  function label(text) {
    const canvas = Object.assign(document.createElement("canvas"), { width: 120, height: 30 });
    Object.assign(canvas.getContext("2d"), { font: "12px Arial", fillStyle: "#333" }).fillText(text, 4, 20);
    return canvas;
  }

  describe("the label", () => {
    test("shows the total", () => {
      expect(label("Total")).toMatchCanvasSnapshot();
      const canvas = label(readFileSync("total.txt", "utf8"));
      try {
        expect(canvas).toMatchCanvasSnapshot();
      } catch {
        // As `waitFor` would.
        expect(canvas).toMatchCanvasSnapshot();
      }
    });

    test.each(["a < b", "a = b"])("shows %s", (text) => expect(label(text)).toMatchCanvasSnapshot("plain"));
    test.each(["1", "2"])("twice", (text) => expect(label(text).getContext("2d")).toMatchCanvasSnapshot());
  });
};
