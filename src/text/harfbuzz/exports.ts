/** The address of an object in HarfBuzz's memory. */
export type Pointer = number;

/** The part of harfbuzz.wasm in use here. Each function is documented at harfbuzz.github.io. */
export interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: { grow(count: number): number; set(index: number, value: unknown): void };
  __wasm_call_ctors(): void;
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;

  hb_blob_create(data: Pointer, length: number, mode: number, userData: 0, destroy: 0): Pointer;
  hb_blob_destroy(blob: Pointer): void;
  hb_face_create(blob: Pointer, index: number): Pointer;
  hb_face_destroy(face: Pointer): void;
  hb_font_create(face: Pointer): Pointer;
  hb_font_destroy(font: Pointer): void;
  hb_font_set_scale(font: Pointer, x: number, y: number): void;
  hb_font_set_variations(font: Pointer, variations: Pointer, count: number): void;
  hb_font_get_glyph_h_advance(font: Pointer, glyph: number): number;

  hb_buffer_create(): Pointer;
  hb_buffer_clear_contents(buffer: Pointer): void;
  hb_buffer_set_flags(buffer: Pointer, flags: number): void;
  hb_buffer_set_direction(buffer: Pointer, direction: number): void;
  hb_buffer_set_script(buffer: Pointer, script: number): void;
  hb_buffer_set_language(buffer: Pointer, language: Pointer): void;
  hb_buffer_add_utf16(buffer: Pointer, text: Pointer, length: number, itemStart: number, itemLength: number): void;
  hb_buffer_get_length(buffer: Pointer): number;
  hb_buffer_get_content_type(buffer: Pointer): number;
  hb_buffer_get_glyph_infos(buffer: Pointer, length: 0): Pointer;
  hb_buffer_get_glyph_positions(buffer: Pointer, length: 0): Pointer;
  hb_language_from_string(text: Pointer, length: number): Pointer;
  hb_shape(font: Pointer, buffer: Pointer, features: Pointer, count: number): void;

  hb_draw_funcs_create(): Pointer;
  hb_font_draw_glyph(font: Pointer, glyph: number, callbacks: Pointer, userData: 0): void;
  hb_paint_funcs_create(): Pointer;
  hb_font_paint_glyph_or_fail(
    font: Pointer,
    glyph: number,
    callbacks: Pointer,
    userData: 0,
    palette: number,
    foreground: number,
  ): number;
  hb_color_line_get_color_stops(line: Pointer, start: number, count: Pointer, stops: Pointer): number;
  hb_color_line_get_extend(line: Pointer): number;
  readonly [setter: `hb_${"draw" | "paint"}_funcs_set_${string}_func`]: (
    callbacks: Pointer,
    callback: number,
    userData: 0,
    destroy: 0,
  ) => void;
}

export const tagToNumber = (tag: string): number =>
  (tag.charCodeAt(0) << 24) | (tag.charCodeAt(1) << 16) | (tag.charCodeAt(2) << 8) | tag.charCodeAt(3);
