import { AnimationEncoder as PortableEncoder } from "../api/animation/index.ts";

/** Writes an animated GIF, WebP or PNG. Each frame is compressed as it comes, and stores only what has changed. */
export class AnimationEncoder extends PortableEncoder {
  override finish(): Buffer {
    const { buffer, byteOffset, length } = super.finish();
    return Buffer.from(buffer, byteOffset, length);
  }
}
