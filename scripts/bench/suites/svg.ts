import { type Library, nativeRivals, openContenders } from "../libraries.ts";
import { median, medianRatio, runInTurn } from "../measure.ts";
import { BY_PATCH, decodeFile, findStray } from "../pictures.ts";
import { seededRandom } from "../random.ts";
import { figure, printTable, ratio } from "../report.ts";
import { type Suite, selected } from "../suite.ts";
import { cards, illustration, SIDE } from "../svg/files.ts";

const CASES = { illustration, "cards with shadows": cards };

async function toPng(library: Library, file: Uint8Array): Promise<Uint8Array> {
  const context = library.createContext(SIDE, SIDE);
  context.drawImage(await library.decode(file), 0, 0);
  return library.encode(context, "image/png");
}

export const svg: Suite = async (options) => {
  const converters = await openContenders({ ...options, rivals: nativeRivals(options.rivals) });
  const rows: string[][] = [];
  const notes = [
    "Median milliseconds, how many times faster exact-canvas is, and the PNG's size. Each round has a new file.",
  ];
  let isSound = true;
  for (const [name, make] of selected(CASES, options)) {
    const fileOf = (round: number): Uint8Array => make(seededRandom(options.seed * 1000 + round));
    const pngs: Uint8Array[] = [];
    const trials = converters.map((library, i) => async (round: number) => {
      const file = fileOf(round);
      const start = performance.now();
      pngs[i] = await toPng(library, file);
      return performance.now() - start;
    });
    const times = await runInTurn(trials, options.rounds ?? 21);
    const [ours, ...theirs] = await Promise.all(pngs.map(decodeFile));
    const strays = theirs.map((picture) => findStray(picture, ours, BY_PATCH));
    for (const [i, stray] of strays.entries())
      if (stray) notes.push(`${name}, ${converters[i + 1].name}: beside ours, ${stray}.`);
    isSound &&= strays.length === 0 || strays.includes(undefined);
    const cells = times.map(
      (own, i) =>
        `${figure(median(own))}${i > 0 ? ` (${ratio(medianRatio(own, times[0]))})` : ""}, ${figure(pngs[i].length / 1000)} kB`,
    );
    rows.push([`${name}, ${figure(fileOf(0).length / 1000)} kB`, ...cells]);
  }
  printTable(
    `From an SVG file to a PNG of ${SIDE}×${SIDE}`,
    ["File", ...converters.map(({ name }) => name)],
    rows,
    notes,
  );
  return isSound;
};
