const VALUE_TYPES: Record<string, number> = { i: 0x7f, f: 0x7d };

const leb128 = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...leb128(value >> 7)]);
const vector = (items: number[][]): number[] => [...leb128(items.length), ...items.flat()];
const section = (id: number, items: number[][]): number[] => [id, ...vector(vector(items).map((byte) => [byte]))];
const name = (text: string): number[] => vector([...text].map((letter) => [letter.charCodeAt(0)]));
const types = (letters: string): number[] => vector([...letters].map((letter) => [VALUE_TYPES[letter]]));

/** A WebAssembly module that imports the function `js.run`, and exports it once for each signature, under that name. */
export function callbackModule(signatures: readonly string[]): Uint8Array {
  const declarations = signatures.map((signature) => [0x60, ...signature.split(":").flatMap(types)]);
  const imports = signatures.map((_, index) => [...name("js"), ...name("run"), 0, index]);
  const exports = signatures.map((signature, index) => [...name(signature), 0, index]);
  const magic = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return Uint8Array.of(...magic, ...section(1, declarations), ...section(2, imports), ...section(7, exports));
}
