// A document's file as a Buffer, a data URL or a callback's argument.
import type { Document } from "../../api/document.ts";
import type { ExportRequest } from "../../api/export/request.ts";
import { exportLater, exportNow } from "../../api/export/write.ts";
import { queueTask } from "../../support/queue-task.ts";

/** A Buffer over a plain ArrayBuffer, as `Response` and `Blob` ask, in whichever way this version of Node's types says so. */
export type FileBuffer = ReturnType<typeof Buffer.alloc>;

export type Callback<Result> = (error: Error | null, result: Result) => void;

export const asBuffer = (bytes: Uint8Array): FileBuffer =>
  Buffer.from(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);

export const encodeNow = (document: Document, request: ExportRequest): FileBuffer =>
  asBuffer(exportNow(document, request));

export async function encodeLater(document: Document, request: ExportRequest): Promise<FileBuffer> {
  return asBuffer(await exportLater(document, request));
}

export function dataUrl({ type }: ExportRequest, file: FileBuffer): string {
  return `data:${type === "raw" ? "application/octet-stream" : type};base64,${file.toString("base64")}`;
}

/** The callback runs outside the promise, so that what it throws is an ordinary uncaught exception. */
export function callBack<Result>(callback: Callback<Result>, work: () => Promise<Result>): void {
  (async () => work())().then(
    (result) => queueTask(() => callback(null, result)),
    (error) => queueTask(() => callback(error, undefined as Result)),
  );
}
