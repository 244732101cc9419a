// A JPEG file with only what its pixels need.
import { ByteReader, bigEndian, concat, hasText, type Piece } from "../../codecs/bytes.ts";
import { nextMarker } from "../../codecs/jpeg/header.ts";
import { ICC_PREFIX, Marker } from "../../codecs/jpeg/markers.ts";

export interface Segment {
  readonly marker: number;
  readonly body: Uint8Array;
  /** After a scan's header, its coded blocks. */
  readonly data?: Uint8Array | undefined;
}

/** Up to the size of its thumbnail. */
const JFIF_BYTES = 12;
const ADOBE_BYTES = 12;

const isRestart = (marker: number): boolean => marker >= Marker.FIRST_RESTART && marker < Marker.START;

function endOfScan(file: Uint8Array, start: number): number {
  let at = file.indexOf(0xff, start);
  while (at >= 0 && (file[at + 1] === 0 || file[at + 1] === 0xff || isRestart(file[at + 1])))
    at = file.indexOf(0xff, at + 1);
  return at < 0 ? file.length : at;
}

/** EXIF, XMP, IPTC and comments name people and places, and a thumbnail shows what was cropped away. */
function harmlessPart(marker: number, body: Uint8Array, keepsProfile: boolean): Uint8Array | null {
  if (marker < Marker.JFIF) return body;
  if (marker === Marker.JFIF && hasText(body, 0, "JFIF\0")) return concat([body.subarray(0, JFIF_BYTES), [0, 0]]);
  if (marker === Marker.ADOBE && hasText(body, 0, "Adobe")) return body.subarray(0, ADOBE_BYTES);
  return keepsProfile && marker === Marker.ICC && hasText(body, 0, ICC_PREFIX) ? body : null;
}

/** Up to the end of the picture. A phone puts further pictures after that, or a film. */
export function bareSegments(file: Uint8Array, keepsProfile: boolean): Segment[] {
  const reader = new ByteReader(file, 2);
  const segments: Segment[] = [];
  for (let marker = nextMarker(reader); marker && marker !== Marker.END; marker = nextMarker(reader)) {
    if (reader.remaining < 2) break;
    const length = Math.min(Math.max(reader.uint(2) - 2, 0), reader.remaining);
    const body = harmlessPart(marker, reader.bytes(length), keepsProfile);
    const data = marker === Marker.SCAN ? reader.bytes(endOfScan(file, reader.position) - reader.position) : undefined;
    if (body) segments.push({ marker, body, data });
  }
  return segments;
}

export function fileOf(segments: readonly Segment[]): Uint8Array {
  const pieces = segments.flatMap(({ marker, body, data }): Piece[] => [
    [0xff, marker, ...bigEndian(body.length + 2, 2)],
    body,
    data ?? [],
  ]);
  return concat([[0xff, Marker.START], ...pieces, [0xff, Marker.END]]);
}
