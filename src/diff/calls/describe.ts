import { type Call, isProperty } from "./signatures.ts";

const LONGEST_STRING = 80;

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(describeValue).join(", ")}]`;
  if (typeof value === "number") return String(Number(value.toPrecision(7)));
  if (typeof value !== "string") return typeof value === "object" ? "…" : String(value);
  return JSON.stringify(value.length > LONGEST_STRING ? `${value.slice(0, LONGEST_STRING)}…` : value);
}

/** A call as it would be written, with "…" for a path, paint or image. */
export function describeCall([name, ...args]: Call): string {
  const values = args.map(describeValue).join(", ");
  return isProperty(name) ? `${name} = ${values}` : `${name}(${values})`;
}
