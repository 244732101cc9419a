// A document's file as a Buffer, a data URL or a callback's argument.
import type { Document } from "../../api/document.ts";
import type { ExportRequest } from "../../api/export/request.ts";
import { exportLater, exportNow } from "../../api/export/write.ts";
import { queueTask } from "../../support/queue-task.ts";

export type Callback<Result> = (error: Error | null, result: Result) => void;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const encodeNow = (document: Document, request: ExportRequest): Buffer => asBuffer(exportNow(document, request));

export async function encodeLater(document: Document, request: ExportRequest): Promise<Buffer> {
  return asBuffer(await exportLater(document, request));
}

export function dataUrl({ type }: ExportRequest, file: Buffer): string {
  return `data:${type === "raw" ? "application/octet-stream" : type};base64,${file.toString("base64")}`;
}

/** The callback runs outside the promise, so that what it throws is an ordinary uncaught exception. */
export function callBack<Result>(callback: Callback<Result>, work: () => Promise<Result>): void {
  (async () => work())().then(
    (result) => queueTask(() => callback(null, result)),
    (error) => queueTask(() => callback(error, undefined as Result)),
  );
}
