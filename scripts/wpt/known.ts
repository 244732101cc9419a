/** Tests that run, and whose failure is expected, with the reason. */
const KNOWN: [name: RegExp, reason: string][] = [
  [/2d\.text\.measure\.advances\./, "TextMetrics.advances has left the standard"],
  [/\.(CSSHSL|CSSRGB|colorObject)\./, "colour objects have left the standard"],
  [/canvasFilterObject|canvas-filter-/, "CanvasFilter is a proposal that was dropped"],
  [/2d\.layer\.(render-opportunities|unclosed)/, "the layers proposal now throws where a layer is open"],
  [/imagedata-no-color-settings-crash/, "createImageData(array, …) has left the standard"],
  [/fontVariantCaps-5/, "the standard is unclear, and Chromium does as we do"],
  [/createImageBitmap-resize/, "it expects an SVG of no size to be stretched, and Chromium fails it too"],
  [/\.incomplete\.(immediate|reload)\./, "a path is read during the assignment of src, as node-canvas programs need"],
  [/imageData-no-image-rotation/, "its image is missing from the checkout, so both pictures are blank"],
];

export const knownReason = (name: string): string | undefined => KNOWN.find(([pattern]) => pattern.test(name))?.[1];
