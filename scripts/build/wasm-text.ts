// Rewrites of the compiler's output, in WebAssembly's text format.

/**
 * V8 builds a constant afresh from immediates wherever it is used, in loops too, at three or more
 * instructions each time. A mutable global is one load.
 */
export function poolConstants(text: string): string {
  const names = new Map<string, string>();
  const firstFunction = text.search(/^ \(func /m);
  const code = text.slice(firstFunction).replace(/\((v128|f32|f64)\.const ([^()]+)\)/g, (constant, _, value) => {
    if (/^(i32x4)?( ?0x0+| ?0)+$/.test(value)) return constant;
    if (!names.has(constant)) names.set(constant, `$constant${names.size}`);
    return `(global.get ${names.get(constant)})`;
  });
  const globals = [...names].map(
    ([constant, name]) => ` (global ${name} (mut ${constant.match(/\w+/)}) ${constant})\n`,
  );
  return text.slice(0, firstFunction) + globals.join("") + code;
}

const ACCESS = /^\((\w+?(\d+))\.(?:load|store)(?:(\d+)(?:x(\d+))?)?\w*(?: offset=(\d+))?/;

/** Passes the address of every load and store through the import `check.access(address, offset, bytes)`. */
export function checkAccesses(text: string): string {
  const firstFunction = text.search(/^ \(func /m);
  // For each open bracket: the arguments its first operand is yet to be checked with, and what closes it.
  const open: { check?: string; closing: string }[] = [];
  const code = text.slice(firstFunction, text.lastIndexOf(")")).replace(/;;.*|\([^()\n]*|\)/g, (token) => {
    if (token.startsWith(";;")) return "";
    if (token === ")") return open.pop()?.closing ?? token;
    const parent = open.at(-1);
    const check = parent?.check;
    if (parent) parent.check = undefined;
    const [isAccess, , typeBits, laneBits, lanes = "1", offset = "0"] = token.match(ACCESS) ?? [];
    const bytes = (Number(laneBits ?? typeBits) * Number(lanes)) / 8;
    open.push({
      check: isAccess && `(i32.const ${offset}) (i32.const ${bytes})`,
      closing: check ? `) ${check})` : ")",
    });
    return check ? `(call $checkAccess ${token}` : token;
  });
  const declaration = '(import "check" "access" (func $checkAccess (param i32 i32 i32) (result i32)))';
  return `${text.slice(0, firstFunction).replace("(module", `(module ${declaration}`)}${code})`;
}
