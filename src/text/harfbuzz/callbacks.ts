import { compileAsset } from "../../platform/assets.ts";
import { once } from "../../support/once.ts";
import type { Pointer } from "./exports.ts";
import type { HarfBuzz } from "./instance.ts";
import type { CallbackKind, SIGNATURES } from "./signatures.ts";

export type Callback<Kind extends CallbackKind = CallbackKind> = readonly [
  signature: (typeof SIGNATURES)[Kind][number],
  /** Gets zeros after the arguments of its signature. */
  run: (...values: number[]) => unknown,
];

/** Gives each copy of HarfBuzz, on first use, an hb_draw_funcs_t or hb_paint_funcs_t that calls `callbacks`. */
export function callbackTable<Kind extends CallbackKind>(
  kind: Kind,
  callbacks: (harfBuzz: HarfBuzz) => Record<string, Callback<Kind>>,
): (harfBuzz: HarfBuzz) => Pointer {
  // A function table takes only WebAssembly functions, so each callback passes through a module that calls it.
  const relay = once(() => compileAsset(`harfbuzz-${kind}`));
  const made = new WeakMap<HarfBuzz, Pointer>();
  const make = (harfBuzz: HarfBuzz): Pointer => {
    const { api } = harfBuzz;
    const table = api[`hb_${kind}_funcs_create`]();
    for (const [name, [signature, run]] of Object.entries(callbacks(harfBuzz))) {
      const slot = api.__indirect_function_table.grow(1);
      api.__indirect_function_table.set(slot, new WebAssembly.Instance(relay(), { js: { run } }).exports[signature]);
      api[`hb_${kind}_funcs_set_${name}_func`](table, slot, 0, 0);
    }
    made.set(harfBuzz, table);
    return table;
  };
  return (harfBuzz) => made.get(harfBuzz) ?? make(harfBuzz);
}
