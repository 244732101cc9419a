import { readFileSync } from "node:fs";
import { requireHere } from "../libraries.ts";
import { sheet } from "./sheet.ts";

/** Over 5,000 words of English, which repeat as often as those of real documents do. */
export const readProse = (): string[] =>
  readFileSync(requireHere.resolve("typescript/ThirdPartyNoticeText.txt"), "utf8")
    .split(/\s+/)
    .filter((word) => /^[!-~]{1,20}$/.test(word));

/** No string comes twice. */
export const numberTable = sheet(1400, 1000, () => (ctx, random) => {
  Object.assign(ctx, { font: "13px Bench", textAlign: "right", strokeStyle: "#ccc" });
  for (let i = 0; i < 16 * 50; i++) {
    const [x, y] = [(i % 16) * 87, Math.floor(i / 16) * 20];
    ctx.strokeRect(x + 0.5, y + 0.5, 87, 20);
    ctx.fillText((random() * 1e6).toFixed(2), x + 82, y + 15);
  }
});

/** Wrapped as most programs do it, by measuring the line again with each word. */
export const wrappedProse = sheet(1000, 1400, () => {
  const words = readProse();
  return (ctx, random) => {
    ctx.font = `${16 + ((random() * 5) | 0)}px Bench`;
    let line = "";
    for (let at = (random() * 4000) | 0, y = 50; y < 1360; at++) {
      if (ctx.measureText(`${line} ${words[at]}`).width > 900) {
        ctx.fillText(line, 50, y);
        y += 26;
        line = "";
      }
      line += ` ${words[at]}`;
    }
  };
});
