export const QUEUE_NAME = "exact-canvas";

if (!process.env.REDIS_URL) {
  console.error("Set REDIS_URL, as in redis://127.0.0.1:6379");
  process.exit(2);
}

export const connection = { url: process.env.REDIS_URL };

/** Only plain ids pass, so no row can lead out of the output folder. */
export function fileNameOf(row) {
  const id = Number.isInteger(row?.id) ? String(row.id) : row?.id;
  if (typeof id === "string" && /^[\w-]{1,200}$/.test(id)) return `${id}.png`;
  throw new Error('"id" must be an integer, or a string of letters, digits, "-" and "_"');
}
