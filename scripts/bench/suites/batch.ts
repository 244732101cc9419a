import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { requireHere } from "../libraries.ts";
import { median, medianRatio, runInTurn, runNode, scratchFolder } from "../measure.ts";
import { randomPhrase, seededRandom } from "../random.ts";
import { figure, printTable, ratio } from "../report.ts";
import type { Suite } from "../suite.ts";

const SCENE = "examples/scenes/social-card.mjs";
const WORKER_COUNTS = [1, 2];

function digestOf(folder: string, count: number): string {
  const names = readdirSync(folder).sort();
  if (names.length !== count) throw new Error(`The batch wrote ${names.length} files, not ${count}`);
  return names
    .reduce((hash, name) => hash.update(readFileSync(join(folder, name))), createHash("sha256"))
    .digest("hex");
}

export const batch: Suite = async ({ only, seed, cards, rounds = 3 }) => {
  if (!only.test("social cards")) return true;
  const folder = scratchFolder();
  const [data, output] = [join(folder, "rows.jsonl"), join(folder, "out")];
  const random = seededRandom(seed);
  const rows = Array.from({ length: cards }, (_, id) =>
    JSON.stringify({ id, title: randomPhrase(random, 7), site: randomPhrase(random, 2), hue: random() * 360 }),
  );
  writeFileSync(data, rows.join("\n"));

  const command = [requireHere("./package.json").bin["exact-canvas"], "render", SCENE, "--data", data];
  const digests = new Set<string>();
  const trials = WORKER_COUNTS.map((workers) => () => {
    const { ms } = runNode([...command, "-o", join(output, "{id}.png"), "--workers", String(workers)]);
    digests.add(digestOf(output, cards));
    rmSync(output, { recursive: true });
    return ms;
  });
  const times = await runInTurn(trials, rounds, 0);
  const table = WORKER_COUNTS.map((workers, i) => {
    const seconds = median(times[i]) / 1000;
    return [String(workers), figure(seconds), figure(cards / seconds), ratio(medianRatio(times[0], times[i]))];
  });
  const isSound = digests.size === 1;
  const verdict = isSound
    ? "Every run wrote the same bytes."
    : "The runs wrote different files, so this does not count.";
  printTable(`A batch of ${cards} social cards`, ["Workers", "Seconds", "Cards a second", "Rate"], table, [
    `The whole \`exact-canvas render\` command, start-up included. ${verdict}`,
  ]);
  return isSound;
};
