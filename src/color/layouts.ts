// Other ways to store a pixel than four bytes of RGBA, by Skia's names for them, and Cairo's.
import { fromLinear, toLinear } from "./spaces.ts";

/** "x" is padding, which is all ones, and "y" is luma. */
type Channel = "r" | "g" | "b" | "a" | "x" | "y";

/** From a level of 0 to 255 to a field's bits, and back. */
interface Coding {
  readonly bits: number;
  encode(level: number): number;
  decode(field: number): number;
}

const unorm = (bits: number, most = 2 ** bits - 1): Coding => ({
  bits,
  encode: (level) => Math.round((level * most) / 255),
  decode: (field) => (field * 255) / most,
});

/** Cairo drops the low bits, and repeats the high ones to get them back. */
const truncated = (bits: number): Coding => ({
  bits,
  encode: (level) => level >> (8 - bits),
  decode: (field) => (field << (8 - bits)) | (field >> (2 * bits - 8)),
});

const floatBits = new DataView(new ArrayBuffer(4));

const FLOAT: Coding = {
  bits: 32,
  encode(level) {
    floatBits.setFloat32(0, level / 255);
    return floatBits.getUint32(0);
  },
  decode(field) {
    floatBits.setUint32(0, field);
    return floatBits.getFloat32(0) * 255;
  },
};

/** A half float has 13 bits less of fraction, and its exponent's bias is 112 less. Its subnormals are under a level. */
const HALF: Coding = {
  bits: 16,
  encode: (level) => level && Math.round(FLOAT.encode(level) / 2 ** 13) - (112 << 10),
  decode: (field) => (field & 0x8000 ? 0 : FLOAT.decode((field + (112 << 10)) << 13)),
};

const CURVED: Coding = {
  bits: 8,
  encode: (level) => Math.round(255 * fromLinear(level / 255)),
  decode: (field) => 255 * toLinear(field / 255),
};

const [U2, U4, U5, U6, U8, U10, U16] = [2, 4, 5, 6, 8, 10, 16].map((bits) => unorm(bits));

/** The channels from the lowest bits up, in little-endian order, and their codings, of which the last repeats. */
const LAYOUTS = {
  rgba: ["rgba", U8],
  RGBA8888: ["rgba", U8],
  bgra: ["bgra", U8],
  BGRA8888: ["bgra", U8],
  rgb: ["rgbx", U8],
  RGB888x: ["rgbx", U8],
  SRGBA8888: ["rgba", CURVED, CURVED, CURVED, U8],
  Alpha8: ["a", U8],
  Gray8: ["y", U8],
  R8UNorm: ["r", U8],
  R8G8UNorm: ["rg", U8],
  A16UNorm: ["a", U16],
  R16G16UNorm: ["rg", U16],
  R16G16B16A16UNorm: ["rgba", U16],
  A16Float: ["a", HALF],
  R16G16Float: ["rg", HALF],
  RGBAF16: ["rgba", HALF],
  RGBAF16Norm: ["rgba", HALF],
  RGBAF32: ["rgba", FLOAT],
  ARGB4444: ["abgr", U4],
  RGB565: ["bgr", U5, U6, U5],
  RGBA1010102: ["rgba", U10, U10, U10, U2],
  BGRA1010102: ["bgra", U10, U10, U10, U2],
  RGB101010x: ["rgbx", U10, U10, U10, U2],
  BGR101010x: ["bgrx", U10, U10, U10, U2],
  RGB16_565: ["bgr", truncated(5), truncated(6), truncated(5)],
} satisfies Record<string, [string, ...Coding[]]>;

export type LayoutName = keyof typeof LAYOUTS;

export const isLayoutName = (name: string): name is LayoutName => Object.hasOwn(LAYOUTS, name);

/** A channel's bits start `shift` up in the byte `first`, and reach over `count` bytes. */
interface Field {
  readonly channel: Channel;
  readonly coding: Coding;
  readonly first: number;
  readonly shift: number;
  readonly count: number;
}

function fieldsOf(name: LayoutName): Field[] {
  const [channels, ...codings] = LAYOUTS[name];
  let bit = 0;
  return Array.from(channels, (channel, i) => {
    const coding = codings[Math.min(i, codings.length - 1)];
    const [first, shift] = [bit >> 3, bit & 7];
    bit += coding.bits;
    return { channel: channel as Channel, coding, first, shift, count: Math.ceil(bit / 8) - first };
  });
}

export const bytesPerPixelOf = (name: LayoutName): number =>
  Math.max(...fieldsOf(name).map(({ first, count }) => first + count));

/** By the weights of BT.709. */
const lumaAt = (rgba: ArrayLike<number>, at: number): number =>
  Math.round(0.2126 * rgba[at] + 0.7152 * rgba[at + 1] + 0.0722 * rgba[at + 2]);

export function pack(rgba: Uint8Array | Uint8ClampedArray, name: LayoutName): Uint8Array<ArrayBuffer> {
  const size = bytesPerPixelOf(name);
  const packed = new Uint8Array((rgba.length / 4) * size);
  for (const { channel, coding, first, shift, count } of fieldsOf(name)) {
    const codes = Uint32Array.from({ length: 256 }, (_, level) => coding.encode(level) << shift);
    const place = "rgba".indexOf(channel);
    for (let from = 0, to = first; from < rgba.length; from += 4, to += size) {
      const code = codes[place >= 0 ? rgba[from + place] : channel === "y" ? lumaAt(rgba, from) : 255];
      for (let i = 0; i < count; i++) packed[to + i] |= code >>> (8 * i);
    }
  }
  return packed;
}

/** Colours that the layout lacks are 0, and without an alpha it is opaque. */
export function unpack(data: ArrayBufferView, name: LayoutName): Uint8ClampedArray<ArrayBuffer> {
  const packed = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const size = bytesPerPixelOf(name);
  const rgba = new Uint8ClampedArray((packed.length / size) * 4);
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
  for (const { channel, coding, first, shift, count } of fieldsOf(name)) {
    const mask = -1 >>> (32 - coding.bits);
    for (const place of channel === "y" ? [0, 1, 2] : channel === "x" ? [] : ["rgba".indexOf(channel)]) {
      for (let from = first, to = place; to < rgba.length; from += size, to += 4) {
        let word = 0;
        for (let i = 0; i < count; i++) word |= packed[from + i] << (8 * i);
        rgba[to] = coding.decode((word >>> shift) & mask);
      }
    }
  }
  return rgba;
}
