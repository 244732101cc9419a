// Rewrites of the compiler's output, in WebAssembly's text format.

/** An atom, or a bracketed list. */
type Form = string | Form[];

function parse(text: string): Form[] {
  const open: Form[][] = [[]];
  for (const [token] of text.matchAll(/;;.*|\(;.*?;\)|"(?:[^"\\]|\\.)*"|[()]|[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else if (token === ")") open[open.length - 2].push(open.pop() as Form[]);
    else if (!/^\(?;/.test(token)) open[open.length - 1].push(token);
  }
  return open[0][0] as Form[];
}

const print = (form: Form): string => (typeof form === "string" ? form : `(${form.map(print).join(" ")})`);
const is = (form: Form | undefined, ...heads: string[]): form is Form[] =>
  Array.isArray(form) && heads.includes(form[0] as string);

/** Applies `change` to every list, innermost first. */
function rewrite(list: Form[], change: (list: Form[]) => Form[]): Form[] {
  return change(list.map((form) => (typeof form === "string" ? form : rewrite(form, change))));
}

/**
 * V8 moves unchanging work out of a loop only if the body is sure to run, and otherwise even moves
 * it in. So `while (c) body` becomes `if (c) do body while (c)`.
 */
function invertLoop(list: Form[]): Form[] {
  const [, label, test] = list;
  if (list[0] !== "loop" || list.length !== 3 || !is(test, "if") || test.length !== 3) return list;
  const [, condition, [, ...body]] = test as [string, Form[], Form[]];
  const once = ["block", label, ...body, ["br", `${label}.done`]];
  const loop = ["loop", `${label}.again`, once, ["br_if", `${label}.again`, condition]];
  return ["if", condition, ["then", ["block", `${label}.done`, loop]]];
}

/**
 * V8 builds a vector constant afresh from immediates at each use, at three or more instructions a
 * time. Read from a mutable global at the function's start, it stays in a register or on the stack.
 */
function poolConstants(func: Form[], pool: Map<string, string>): Form[] {
  const used = new Set<string>();
  const pooled = rewrite(func, (list) => {
    if (list[0] !== "v128.const" || list.slice(2).every((lane) => Number(lane) === 0)) return list;
    const name = pool.get(print(list)) ?? `$constant${pool.size}`;
    pool.set(print(list), name);
    used.add(name);
    return ["local.get", name];
  });
  const bodyStart = pooled.findIndex((form) => Array.isArray(form) && !is(form, "type", "param", "result", "local"));
  const locals = [...used].map((name) => ["local", name, "v128"]);
  const loads = [...used].map((name) => ["local.set", name, ["global.get", name]]);
  return pooled.toSpliced(bodyStart, 0, ...locals, ...loads);
}

/** Works round two weaknesses of V8's compiler. Neither changes a result. */
export function tuneForV8(text: string): string {
  const pool = new Map<string, string>();
  const module = parse(text).map((form) => (is(form, "func") ? poolConstants(rewrite(form, invertLoop), pool) : form));
  return print([...module, ...[...pool].map(([constant, name]) => ["global", name, ["mut", "v128"], constant])]);
}

const ACCESS = /^\w+?(\d+)\.(?:load|store)(?:(\d+)(?:x(\d+))?)?/;

function checkAccess(list: Form[]): Form[] {
  const [isAccess, typeBits, laneBits, lanes = "1"] = `${list[0]}`.match(ACCESS) ?? [];
  if (!isAccess) return list;
  const address = list.findIndex(Array.isArray);
  const offset = print(list.slice(0, address)).match(/offset=(\d+)/)?.[1] ?? "0";
  const bytes = `${(Number(laneBits ?? typeBits) * Number(lanes)) / 8}`;
  return list.with(address, ["call", "$checkAccess", list[address], ["i32.const", offset], ["i32.const", bytes]]);
}

/** Passes the address of every load and store through the import `check.access(address, offset, bytes)`. */
export function checkAccesses(text: string): string {
  const declaration = '(import "check" "access" (func $checkAccess (param i32 i32 i32) (result i32)))';
  return print(rewrite(parse(text), checkAccess).toSpliced(1, 0, declaration));
}
