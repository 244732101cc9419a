import type { Pointer } from "./exports.ts";
import type { HarfBuzz } from "./instance.ts";

/** A C signature as parameters and result, with `i` for an integer or pointer and `f` for a float, and its function. */
export type Callback = readonly [signature: `${string}:${"i" | ""}`, run: (...values: number[]) => unknown];

const VALUE_TYPES: Record<string, number> = { i: 0x7f, f: 0x7d };

const leb128 = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...leb128(value >> 7)]);
const vector = (items: number[][]): number[] => [...leb128(items.length), ...items.flat()];
const section = (id: number, items: number[][]): number[] => [id, ...vector(vector(items).map((byte) => [byte]))];
const name = (text: string): number[] => vector([...text].map((letter) => [letter.charCodeAt(0)]));
const types = (letters: string): number[] => vector([...letters].map((letter) => [VALUE_TYPES[letter]]));

/** A function table takes only WebAssembly functions, so these pass through a module that exports what it imports. */
function toWebAssembly(callbacks: readonly Callback[]): Record<string, unknown> {
  const each = (entry: (index: number, signature: string) => number[]): number[][] =>
    callbacks.map(([signature], index) => entry(index, signature));
  const signatures = each((_, signature) => [0x60, ...signature.split(":").flatMap(types)]);
  const imports = each((index) => [...name("js"), ...name(`${index}`), 0, index]);
  const exports = each((index) => [...name(`${index}`), 0, index]);
  const magic = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const bytes = Uint8Array.of(...magic, ...section(1, signatures), ...section(2, imports), ...section(7, exports));
  const js = Object.fromEntries(callbacks.map(([, run], index) => [index, run]));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { js }).exports;
}

/** Gives each copy of HarfBuzz, on first use, an hb_draw_funcs_t or hb_paint_funcs_t that calls `callbacks`. */
export function callbackTable(
  kind: "draw" | "paint",
  callbacks: (harfBuzz: HarfBuzz) => Record<string, Callback>,
): (harfBuzz: HarfBuzz) => Pointer {
  const made = new WeakMap<HarfBuzz, Pointer>();
  const make = (harfBuzz: HarfBuzz): Pointer => {
    const { api } = harfBuzz;
    const named = callbacks(harfBuzz);
    const functions = toWebAssembly(Object.values(named));
    const table = api[`hb_${kind}_funcs_create`]();
    Object.keys(named).forEach((name, index) => {
      const slot = api.__indirect_function_table.grow(1);
      api.__indirect_function_table.set(slot, functions[index]);
      api[`hb_${kind}_funcs_set_${name}_func`](table, slot, 0, 0);
    });
    made.set(harfBuzz, table);
    return table;
  };
  return (harfBuzz) => made.get(harfBuzz) ?? make(harfBuzz);
}
