import { posix, win32 } from "node:path";
import { UsageError } from "../command.ts";
import type { RowData } from "../rows/format.ts";

/** `{{` and `}}` are plain braces; any other brace belongs to a field. */
const TOKEN = /\{\{|\}\}|\{([^{}]*)\}|[{}]/g;
const ROW_NUMBER = "#";
const MAX_NAME_BYTES = 255;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

function lookUp(data: RowData, field: string): unknown {
  const step = (parent: unknown, key: string): unknown =>
    typeof parent === "object" && parent !== null && Object.hasOwn(parent, key) ? (parent as RowData)[key] : undefined;
  return Object.hasOwn(data, field) ? data[field] : field.split(".").reduce(step, data);
}

function fieldText(data: RowData, field: string): string {
  const value = lookUp(data, field);
  if (value === undefined) throw new Error(`The row has no "${field}", which the output path needs`);
  if (typeof value === "object" || value === "") {
    const found = value === "" ? "empty" : value === null ? "null" : "an object or an array";
    throw new Error(`"${field}" cannot name a file: it is ${found}`);
  }
  const text = String(value);
  const forbidden = /[/\\\p{Control}\p{Surrogate}]/u.exec(text);
  if (forbidden) throw new Error(`"${field}" cannot name a file: ${quote(text)} contains ${quote(forbidden[0])}`);
  return text;
}

function faultOfName(name: string, isWindows: boolean): string | undefined {
  if (name === "." || name === "..") return "it would lead to another folder";
  if (!isWindows) return Buffer.byteLength(name) > MAX_NAME_BYTES ? `it is over ${MAX_NAME_BYTES} bytes` : undefined;
  if (WINDOWS_DEVICE.test(name)) return "Windows reserves it for a device";
  if (/[<>:"|?*]/.test(name)) return 'Windows allows none of < > : " | ? *';
  return /[. ]$/.test(name) ? "Windows drops a final dot or space" : undefined;
}

/** An output path with fields, such as `out/{lang}/{user.id}.png`. */
export class PathTemplate {
  /** The folder before the first field. Every file goes inside it. */
  readonly folder: string;
  readonly hasFields: boolean;
  /** The fields that each row must have. */
  readonly fields: string[] = [];
  /** The templates of the names below `folder`, the file's last. */
  readonly #names: string[];
  readonly #isWindows: boolean;

  constructor(template: string, isWindows = process.platform === "win32") {
    let firstField: number | undefined;
    for (const { 0: token, 1: field, index } of template.matchAll(TOKEN)) {
      if (token === "{{" || token === "}}") continue;
      if (!field?.trim() || /[/\\]/.test(field)) {
        throw new UsageError(`The output path has a stray "${token}". Write a field as {id}, and a plain brace twice`);
      }
      firstField ??= index;
      if (field.trim() !== ROW_NUMBER) this.fields.push(field.trim());
    }
    const slashed = isWindows ? template.replaceAll("\\", "/") : template;
    const split = slashed.lastIndexOf("/", firstField) + 1;
    this.hasFields = firstField !== undefined;
    this.folder = (isWindows ? win32 : posix).normalize(template.slice(0, split).replace(TOKEN, (token) => token[0]));
    this.#names = slashed.slice(split).split("/");
    this.#names = this.#names.filter((name) => name !== "" && name !== ".");
    this.#isWindows = isWindows;
    if (this.#names.includes("..")) throw new UsageError('The output path cannot have ".." after a field');
  }

  /** The names from `folder` down to the row's file. Throws if the row's values do not make plain names. */
  fill(data: RowData, rowNumber: number): string[] {
    return this.#names.map((template) => {
      const name = template.replace(TOKEN, (token, field?: string) => {
        if (field === undefined) return token[0];
        return field.trim() === ROW_NUMBER ? String(rowNumber) : fieldText(data, field.trim());
      });
      const fault = faultOfName(name, this.#isWindows);
      if (fault) throw new Error(`${quote(name)} cannot be a name in the output path: ${fault}`);
      return name;
    });
  }
}
