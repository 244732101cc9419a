export const Marker = {
  BASELINE_FRAME: 0xc0,
  EXTENDED_FRAME: 0xc1,
  PROGRESSIVE_FRAME: 0xc2,
  HUFFMAN_TABLES: 0xc4,
  LAST_FRAME: 0xcf,
  FIRST_RESTART: 0xd0,
  START: 0xd8,
  END: 0xd9,
  SCAN: 0xda,
  QUANTIZATION_TABLES: 0xdb,
  RESTART_INTERVAL: 0xdd,
  JFIF: 0xe0,
  EXIF_OR_XMP: 0xe1,
  ICC: 0xe2,
  ADOBE: 0xee,
  COMMENT: 0xfe,
} as const;

export const ICC_PREFIX = "ICC_PROFILE\0";
