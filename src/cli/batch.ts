import { EXIT, messageOf, type Terminal } from "./command.ts";
import { OutputFolder } from "./output/folder.ts";
import type { PathTemplate } from "./output/template.ts";
import type { RenderPool } from "./pool.ts";
import { Progress } from "./progress.ts";
import { type DataOptions, openData } from "./rows/open-data.ts";
import type { Row } from "./rows/read-rows.ts";

/** After these, every later row would fail too. */
const FATAL_WRITE_CODES = ["ENOSPC", "EDQUOT", "EROFS"];

export interface Batch {
  /** The path of the rows, or "-". */
  data: string;
  dataOptions: DataOptions;
  template: PathTemplate;
  isQuiet: boolean;
}

/**
 * Renders an image for each row. One lane for each worker takes a row, has it drawn, and starts on the next while the
 * file is written, so the rows in memory are bounded by the workers. Rows claim their files in the order of the data,
 * and only this thread writes: a worker can be stopped at any moment and leave nothing behind.
 */
export async function renderBatch(pool: RenderPool, batch: Batch, terminal: Terminal): Promise<number> {
  const options = { ...batch.dataOptions, fields: batch.template.fields };
  const { name, rows, totalBytes } = await openData(batch.data, options, terminal);
  await pool.prepare();
  const folder = new OutputFolder(batch.template.folder);
  const progress = new Progress(terminal.stderr, { totalBytes, isQuiet: batch.isQuiet });
  const fatalErrors: unknown[] = [];
  const isStopping = (): boolean => fatalErrors.length > 0 || terminal.signal.aborted;
  let rowNumber = 0;

  const fail = (line: number | undefined, error: unknown): void => {
    if (!terminal.signal.aborted) progress.fail(`${line ? `${name}, line ${line}: ` : ""}${messageOf(error)}`);
  };
  pool.onLateFailure = ({ line, message }) => fail(line, `The scene failed after it had returned: ${message}`);

  /** Resolves once the row is drawn, to the function that saves it. */
  async function draw(row: Row): Promise<() => Promise<void>> {
    rowNumber++;
    if ("fault" in row) throw new Error(row.fault);
    const write = folder.claim(batch.template.fill(row.data, rowNumber), row.line);
    const bytes = await pool.render(row.data, row.line);
    return () =>
      write(bytes).then(
        () => progress.succeed(row.bytesRead),
        (error) => (FATAL_WRITE_CODES.includes(error.code) ? void fatalErrors.push(error) : fail(row.line, error)),
      );
  }

  async function runLane(): Promise<void> {
    let saving: Promise<void> | undefined;
    try {
      while (!isStopping()) {
        const { done, value: row } = await rows.next();
        if (done) break;
        const save = await draw(row).catch((error) => fail(row.line, error));
        await saving;
        saving = save?.();
      }
    } catch (error) {
      fatalErrors.push(error);
    }
    await saving;
  }

  await Promise.all(Array.from({ length: pool.workers }, runLane));
  await rows.return(undefined);
  progress.finish({ isComplete: !isStopping() });
  if (fatalErrors.length > 0) throw fatalErrors[0];
  return progress.failed > 0 ? EXIT.failure : EXIT.success;
}
