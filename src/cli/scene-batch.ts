// The parts of exact-canvas/scene that a batch needs: the command's rows, and its threads with their time limit.
import { Options } from "../api/options.ts";
import { RenderPool } from "./pool.ts";
import type { RenderSettings } from "./render-image.ts";
import { readDataOptions } from "./rows/data-options.ts";
import { openData } from "./rows/open-data.ts";
import type { DataRow, ReadRowsOptions, SceneRenderer } from "./scene-entry.ts";

/** A timer holds no more than 2³¹ milliseconds. */
const MOST_SECONDS = 2_000_000;

export async function* readRows(path: string, options: ReadRowsOptions): AsyncGenerator<DataRow> {
  const { encoding, delimiter, headerLine, fields, ...rest } = options;
  new Options(rest, "readRows").finish();
  const checked = readDataOptions({ data: path, encoding, delimiter, "header-line": headerLine?.toString() });
  const terminal = {
    // Asking for it opens it.
    get stdin() {
      return process.stdin;
    },
    stderr: process.stderr,
    signal: new AbortController().signal,
  };
  const { rows } = await openData(path, { ...checked, fields }, terminal);
  for await (const { bytesRead: _, ...row } of rows) yield row;
}

export async function openInThread(settings: RenderSettings, timeoutSeconds: number): Promise<SceneRenderer> {
  if (!(timeoutSeconds >= 0 && timeoutSeconds <= MOST_SECONDS)) {
    throw new RangeError(`timeout must be from 0 to ${MOST_SECONDS} seconds, not ${timeoutSeconds}`);
  }
  const closing = new AbortController();
  const pool = new RenderPool(settings, { workers: 1, timeoutSeconds, signal: closing.signal });
  pool.onLateFailure = ({ message }) => process.emitWarning(`${settings.scene}: ${message}`);
  const close = async (): Promise<void> => {
    await pool.close();
    closing.abort(new Error(`The scene ${settings.scene} is closed`));
  };
  try {
    await pool.prepare();
  } catch (error) {
    await close();
    throw error;
  }
  // A row's time must not run while it waits for those before it.
  let previous: Promise<unknown> = Promise.resolve();
  let count = 0;
  const draw = (data?: unknown): Promise<Uint8Array> => {
    const image = previous.then(() => pool.render(data, ++count));
    previous = image.catch(() => {});
    return image;
  };
  return Object.assign(draw, { close });
}
