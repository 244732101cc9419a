import { defineInterface } from "../webidl.ts";

export class ImageTrack {
  selected = true;

  /** @internal */
  constructor(
    readonly animated: boolean,
    readonly frameCount: number,
    /** How many times it is played again after the first, which may be Infinity. */
    readonly repetitionCount: number,
  ) {}
}

export class ImageTrackList implements Iterable<ImageTrack> {
  readonly [index: number]: ImageTrack;

  /** @internal */
  constructor(readonly ready: Promise<void>) {}

  get length(): number {
    return this[0] ? 1 : 0;
  }

  get selectedIndex(): number {
    return this[0]?.selected ? 0 : -1;
  }

  get selectedTrack(): ImageTrack | null {
    return this[this.selectedIndex] ?? null;
  }

  *[Symbol.iterator](): Iterator<ImageTrack> {
    if (this[0]) yield this[0];
  }
}

defineInterface(ImageTrack, "ImageTrack");
defineInterface(ImageTrackList, "ImageTrackList");
