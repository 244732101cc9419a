import { checkSize, MAX_PIXELS } from "../color/pixels.ts";
import type { ReadLimits } from "../platform/images.ts";
import { ImageFault } from "./raster.ts";

/** How images load, and within what limits. */
export interface ImageSettings extends ReadLimits {
  /** The most pixels in an image. Default, and the most allowed: 2^28. */
  maxPixels: number;
  /**
   * Whether `onload` and `onerror` run during the assignment of `src`, as in node-canvas, for a source that is read
   * at once. Default: false, unless the environment has EXACT_CANVAS_SYNC_EVENTS=1.
   */
  syncEvents: boolean;
}

export const imageSettings: ImageSettings = {
  allowNetwork: true,
  maxBytes: 256 * 2 ** 20,
  timeout: 30_000,
  maxRedirects: 20,
  maxPixels: MAX_PIXELS,
  syncEvents: false,
};

/** The current settings with `changes` applied. Members that are not settings are left out. */
export function settingsWith(changes: Partial<ImageSettings>): ImageSettings {
  const settings = { ...imageSettings };
  for (const name of ["allowNetwork", "syncEvents"] as const) {
    const value = changes[name] === undefined ? imageSettings[name] : changes[name];
    if (typeof value !== "boolean") throw new TypeError(`The image setting ${name} must be a boolean`);
    settings[name] = value;
  }
  for (const name of ["maxBytes", "timeout", "maxRedirects", "maxPixels"] as const) {
    const value = changes[name] ?? imageSettings[name];
    if (typeof value !== "number" || !(value >= 0)) {
      throw new TypeError(`The image setting ${name} must be a number that is not negative`);
    }
    settings[name] = value;
  }
  return settings;
}

/** Changes the settings for every image loaded from now on, and returns all of them. */
export function configureImages(changes: Partial<ImageSettings> = {}): ImageSettings {
  const unknown = Object.keys(changes).find((name) => !Object.hasOwn(imageSettings, name));
  if (unknown !== undefined) throw new TypeError(`There is no image setting named ${unknown}`);
  return { ...Object.assign(imageSettings, settingsWith(changes)) };
}

/** Every decoder calls this on the size in the header, before it takes any memory. */
export function checkImageSize(format: string, width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new ImageFault(`its size is ${width}×${height}`);
  const what = `The ${format} image`;
  checkSize(what, width, height);
  if (width * height > imageSettings.maxPixels) {
    throw new RangeError(`${what} of ${width}×${height} is past the maxPixels limit of ${imageSettings.maxPixels}`);
  }
}

export function tooManyBytes(maxBytes: number): RangeError {
  return new RangeError(`Cannot load the image: it is longer than the maxBytes limit of ${maxBytes}`);
}
