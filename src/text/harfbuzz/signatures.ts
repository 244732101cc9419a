/**
 * The C signatures of the callbacks that HarfBuzz is given, as parameters and result, with `i` for an integer or
 * pointer and `f` for a float. The build makes an asset of each list.
 */
export const SIGNATURES = {
  draw: ["iiii:", "iiiffi:", "iiiffffi:", "iiiffffffi:"],
  paint: ["iii:", "iiii:", "iiiii:", "iiffffi:", "iiiffffi:", "iiffffffi:", "iiiffffffi:"],
} as const;

export type CallbackKind = keyof typeof SIGNATURES;
