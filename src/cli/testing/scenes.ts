import { readFileSync } from "node:fs";
import { PNG } from "pngjs";

/** The source of a scene whose default function has `body`. */
export const sceneWith = (body, width = 4, height = 2) =>
  `export const width = ${width}, height = ${height};\nexport default async function (ctx, data) {\n${body}\n}`;

/** Fills the picture with the row's `red`, after doing what the row's `act` names. */
export const ACTING_SCENE = sceneWith(`
  const acts = {
    throw() { throw new RangeError("planted"); },
    wait: () => new Promise(() => {}),
    loop() { for (;;); },
    exit: () => process.exit(3),
    reject: () => void Promise.reject(new Error("not awaited")),
    throwInTimer: () => new Promise(() => setTimeout(() => { throw new Error("in a timer"); })),
    leaveTrap: () => void new Promise((spring) => { globalThis.spring = spring; }).then(() => { throw new Error("left over"); }),
    springTrap: () => globalThis.spring(),
  };
  await acts[data?.act]?.();
  ctx.fillStyle = "rgb(" + (data?.red ?? 255) + " 0 0)";
  ctx.fillRect(0, 0, width, height);`);

export const readPng = (file) => PNG.sync.read(typeof file === "string" ? readFileSync(file) : Buffer.from(file));

export const lastPixel = (file) => [...readPng(file).data.subarray(-4)];
