// Browsers take answers whose heads Node's parser refuses even when it is lenient.
import type { Duplex } from "node:stream";

/** Chromium's limit. Node's own is 16 KiB. */
export const MAX_HEAD_BYTES = 256 * 1024;

const FIELD = /^[!#$%&'*+.^`|~\w-]+[ \t]*:/;

/** Drops the lines that are no fields, and a length that is no number. The connection is not to be used again. */
function tidied(head: string): string {
  const [status, ...lines] = head.trim().split(/\r?\n(?![ \t])/);
  const fields = lines.filter((line) => FIELD.test(line));
  const isLength = (line: string): boolean => /^content-length[ \t]*:/i.test(line);
  const stated = fields.filter(isLength).flatMap((line) => line.slice(line.indexOf(":") + 1).split(","));
  const lengths = new Set(stated.map((length) => length.trim()).filter((length) => /^\d+$/.test(length)));
  return [
    status.replace(/^http\/\S*\s+/i, "HTTP/1.1 "),
    "Connection: close",
    ...fields.filter((line) => !isLength(line)),
    // Lengths that differ are left for the parser to refuse, as browsers do.
    ...[...lengths].map((length) => `Content-Length: ${length}`),
    "\r\n",
  ].join("\r\n");
}

/** Rewrites the next head that arrives on `socket`, before anything reads it. */
export function tidyNextHead(socket: Duplex): void {
  const { push } = socket;
  let held = "";
  socket.push = (chunk: Buffer | null): boolean => {
    held += chunk?.toString("latin1") ?? "";
    const head = /^\s*\S.*?\n\r?\n/s.exec(held)?.[0];
    if (!head && chunk && held.length <= MAX_HEAD_BYTES) return true;
    socket.push = push;
    const wantsMore = socket.push(Buffer.from(head ? tidied(head) + held.slice(head.length) : held, "latin1"));
    return chunk ? wantsMore : socket.push(null);
  };
}
