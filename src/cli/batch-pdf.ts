import { join } from "node:path";
import type { Batch } from "./batch.ts";
import { EXIT, messageOf, type Terminal } from "./command.ts";
import { PAGES_LOST } from "./formats.ts";
import { writeSingleFile } from "./output/single-file.ts";
import type { RenderPool } from "./pool.ts";
import { Progress } from "./progress.ts";
import { openData } from "./rows/open-data.ts";

/** Renders the rows, in order, as the pages of one PDF, which goes to its file as it grows. A row that fails is left out. */
export async function renderPdfBatch(pool: RenderPool, batch: Batch, terminal: Terminal): Promise<number> {
  const { name, rows, totalBytes } = await openData(batch.data, { ...batch.dataOptions, fields: [] }, terminal);
  await pool.prepare();
  const progress = new Progress(terminal.stderr, { totalBytes, isQuiet: batch.isQuiet, noun: "row" });
  const fail = (line: number | undefined, message: string): void =>
    progress.fail(`${line ? `${name}, line ${line}: ` : ""}${message}`);
  pool.onLateFailure = ({ line, message }) => fail(line, `The scene failed after it had returned: ${message}`);

  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const row of rows) {
      const piece = "fault" in row ? row.fault : await pool.addPages(row.data, row.line).catch(messageOf);
      terminal.signal.throwIfAborted();
      if (piece === PAGES_LOST) throw new Error(piece);
      if (typeof piece === "string") fail(row.line, piece);
      else {
        yield piece;
        progress.succeed(row.bytesRead);
      }
    }
    if (progress.rendered === 0) throw new Error("no row was drawn, and a PDF must have a page");
    yield await pool.finishPages();
  }

  const { template } = batch;
  await writeSingleFile(join(template.folder, ...template.fill({}, 0)), pieces()).catch((error) => {
    progress.finish({ isComplete: false });
    throw error;
  });
  progress.finish({ isComplete: true });
  return progress.failed > 0 ? EXIT.failure : EXIT.success;
}
