// What jsdom lacks for a Blob to be read, or to be an image's source.
import { defineMembers, type Page, privateKey } from "./page.ts";

const objectUrls = new Map<string, Blob>();
let urlsMade = 0;

/** The bytes behind a `blob:` URL, if it was made here. */
export const readObjectUrl = (address: string): Promise<Uint8Array> | undefined =>
  objectUrls
    .get(address)
    ?.arrayBuffer()
    .then((buffer) => new Uint8Array(buffer));

/** The jsdoms that have no method for it all keep the bytes in this place. */
const bytesOf = (blob: Blob): Uint8Array<ArrayBuffer> =>
  new Uint8Array(Reflect.get(blob, privateKey(blob, "impl") as symbol)._buffer);

export function completeBlobs({ Blob, URL }: Page): void {
  if (!Blob.prototype.arrayBuffer) {
    defineMembers<Blob>(Blob.prototype, {
      async arrayBuffer(): Promise<ArrayBuffer> {
        return bytesOf(this).buffer;
      },
      async bytes(): Promise<Uint8Array> {
        return bytesOf(this);
      },
      async text(): Promise<string> {
        return new TextDecoder().decode(bytesOf(this));
      },
    });
  }
  URL.createObjectURL ??= (blob) => {
    const address = `blob:null/${++urlsMade}`;
    objectUrls.set(address, blob as Blob);
    return address;
  };
  URL.revokeObjectURL ??= (address) => void objectUrls.delete(address);
}
