// Text is drawn unhinted, and a third of Tinos and Cousine is hints. HarfBuzz's subsetter takes those out.
import { readFileSync } from "node:fs";
import { once } from "../../src/support/once.ts";

const [NO_HINTING, RETAIN_GIDS] = [0x1, 0x2];
const WRITABLE = 2;

type Subsetter = Record<string, (...values: number[]) => number> & { readonly memory: WebAssembly.Memory };

const subsetter = once(() => {
  const module = new WebAssembly.Module(readFileSync("node_modules/harfbuzzjs/dist/harfbuzz-subset.wasm"));
  return new WebAssembly.Instance(module).exports as unknown as Subsetter;
});

/** The font with every glyph, character, feature and name as it was. */
export function withoutHints(font: Uint8Array): Uint8Array {
  const hb = subsetter();
  const data = hb.malloc(font.length);
  new Uint8Array(hb.memory.buffer).set(font, data);
  const face = hb.hb_face_create(hb.hb_blob_create(data, font.length, WRITABLE, 0, 0), 0);
  const input = hb.hb_subset_input_create_or_fail();
  hb.hb_subset_input_keep_everything(input);
  hb.hb_subset_input_set_flags(input, hb.hb_subset_input_get_flags(input) | NO_HINTING | RETAIN_GIDS);
  const subset = hb.hb_subset_or_fail(face, input);
  if (subset === 0) throw new Error("HarfBuzz cannot take the hints out of a bundled font");
  const blob = hb.hb_face_reference_blob(subset);
  const start = hb.hb_blob_get_data(blob, 0);
  return new Uint8Array(hb.memory.buffer).slice(start, start + hb.hb_blob_get_length(blob));
}
