// The warning comes once in a process, and the variable is read at its start, so each case has a process of its own.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

function outcomeOf(body: string, EXACT_CANVAS_SYNC_EVENTS = "") {
  const program = `
    const { createCanvas, Image } = require("./dist/node/index.cjs");
    const [canvas, image] = [createCanvas(1, 1, "vector"), new Image()];
    const [ctx, file] = [canvas.getContext("2d"), createCanvas(1, 1)];
    file.getContext("2d").fillRect(0, 0, 1, 1);
    const bytes = file.toBuffer();
    const start = () => Object.assign(image, { onload: () => ctx.drawImage(image, 0, 0), src: bytes });
    const report = () => console.log(canvas.toBuffer("raw")[3]);
    ${body}`;
  const env = { ...process.env, EXACT_CANVAS_SYNC_EVENTS };
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", program], { env, encoding: "utf8" });
  return {
    alpha: Number.parseInt(stdout.replace(/\p{Control}\[\d+m/gu, ""), 10),
    warnings: stderr.match(/syncEvents: true/g)?.length ?? 0,
  };
}

test("encoding before onload warns once, and names the setting", () => {
  expect(outcomeOf("start(); canvas.toDataURL(); canvas.encode(); report();")).toEqual({ alpha: 0, warnings: 1 });
  expect(
    outcomeOf('start(); canvas.toBuffer("application/pdf"); setImmediate(() => image.decode().then(report));'),
  ).toEqual({ alpha: 255, warnings: 1 });
});

test.each([
  ["after decode()", "start().decode().then(report);"],
  ["within onload", "start().onload = () => (ctx.drawImage(image, 0, 0), report());"],
  ["with no onload", "Object.assign(image, { onerror() {}, src: bytes }); ctx.drawImage(image, 0, 0); report();"],
])("encoding %s does not warn", (_, body) => {
  expect(outcomeOf(body)).toEqual({ alpha: 255, warnings: 0 });
});

test("EXACT_CANVAS_SYNC_EVENTS gives node-canvas's order", () => {
  expect(outcomeOf("start(); report();", "1")).toEqual({ alpha: 255, warnings: 0 });
});
