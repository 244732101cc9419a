const VALUE_TYPES: Record<string, number> = { i: 0x7f, f: 0x7d, d: 0x7c };
/** f64.convert_i32_s and f64.promote_f32 */
const TO_DOUBLE: Record<string, number> = { i: 0xb7, f: 0xbb };
const [LOCAL_GET, I32_CONST, CALL, END] = [0x20, 0x41, 0x10, 0x0b];

const leb128 = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...leb128(value >> 7)]);
const vector = (items: number[][]): number[] => [...leb128(items.length), ...items.flat()];
const sized = (bytes: number[]): number[] => [...leb128(bytes.length), ...bytes];
const section = (id: number, items: number[][]): number[] => [id, ...sized(vector(items))];
const name = (text: string): number[] => vector([...text].map((letter) => [letter.charCodeAt(0)]));
const types = (letters: string): number[] => vector([...letters].map((letter) => [VALUE_TYPES[letter]]));

/** The body of a function that calls the import with its own parameters, and zeros up to `count`. */
function relay(parameters: string, count: number): number[] {
  const values = Array.from({ length: count }, (_, i) =>
    i < parameters.length ? [LOCAL_GET, i, TO_DOUBLE[parameters[i]]] : [I32_CONST, 0, TO_DOUBLE.i],
  );
  return sized([...vector([]), ...values.flat(), CALL, 0, END]);
}

/**
 * A WebAssembly module that exports, under the name of each signature, a function that calls the import `js.run`.
 * There is one import for all, since V8 takes a millisecond to compile the bridges for each type of import.
 */
export function callbackModule(signatures: readonly `${string}:`[]): Uint8Array {
  const lists = signatures.map((signature) => signature.slice(0, -1));
  const count = Math.max(...lists.map((parameters) => parameters.length));
  const declarations = ["d".repeat(count), ...lists].map((parameters) => [0x60, ...types(parameters), ...types("")]);
  const imports = [[...name("js"), ...name("run"), 0, 0]];
  const functions = lists.map((_, index) => [index + 1]);
  const exports = signatures.map((signature, index) => [...name(signature), 0, index + 1]);
  const bodies = lists.map((parameters) => relay(parameters, count));
  const sections = [
    section(1, declarations),
    section(2, imports),
    section(3, functions),
    section(7, exports),
    section(10, bodies),
  ];
  const magic = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return Uint8Array.of(...magic, ...sections.flat());
}
