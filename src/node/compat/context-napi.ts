import { CanvasAnnotations } from "../../api/context/annotations.ts";
import { CORE, type ContextCore, ContextMixin } from "../../api/context/core.ts";
import { CanvasDrawImage } from "../../api/context/draw-image.ts";
import { setTextStyle } from "../../api/context/text-styles.ts";
import { requireSlot } from "../../api/webidl.ts";
import { normalize } from "../../css/syntax.ts";
import { textEngine } from "../../text/index.ts";
import { changeExtensions, type ExtensionState, extensionsOf } from "./extension-state.ts";
import { combineFeatures, type FontVariant, featuresOf } from "./font-variants.ts";
import { unsupported } from "./lacking.ts";

/** What @napi-rs/canvas adds to the context. Its font attributes take the values of the CSS properties. */
export abstract class NapiContext extends ContextMixin {
  /** Another name for `drawImage`. */
  declare drawCanvas: CanvasDrawImage["drawImage"];
  declare annotateLinkUrl: CanvasAnnotations["annotateLinkUrl"];
  declare annotateLinkToDestination: CanvasAnnotations["annotateLinkToDestination"];
  declare annotateNamedDestination: CanvasAnnotations["annotateNamedDestination"];
  declare annotateBookmark: CanvasAnnotations["annotateBookmark"];
  static {
    const { annotateLinkUrl, annotateLinkToDestination, annotateNamedDestination, annotateBookmark } =
      CanvasAnnotations.prototype;
    Object.assign(NapiContext.prototype, {
      annotateLinkUrl,
      annotateLinkToDestination,
      annotateNamedDestination,
      annotateBookmark,
    });
    NapiContext.prototype.drawCanvas = CanvasDrawImage.prototype.drawImage;
  }

  get fontFeatureSettings(): string {
    return extensionsOf(this[CORE]).fontFeatureSettings;
  }

  set fontFeatureSettings(value: string) {
    requireSlot(this[CORE]);
    const text = `${value}`;
    if (textEngine().parseFeatureSettings(text)) changeFeatures(this[CORE], { fontFeatureSettings: text });
  }

  get fontVariantLigatures(): string {
    return extensionsOf(this[CORE]).fontVariantLigatures;
  }

  set fontVariantLigatures(value: string) {
    setVariant(this[CORE], "fontVariantLigatures", `${value}`);
  }

  get fontVariantNumeric(): string {
    return extensionsOf(this[CORE]).fontVariantNumeric;
  }

  set fontVariantNumeric(value: string) {
    setVariant(this[CORE], "fontVariantNumeric", `${value}`);
  }

  get fontVariantPosition(): string {
    return extensionsOf(this[CORE]).fontVariantPosition;
  }

  set fontVariantPosition(value: string) {
    setVariant(this[CORE], "fontVariantPosition", `${value}`);
  }

  /** Only "none" is supported. */
  get fontSizeAdjust(): string {
    return "none";
  }

  set fontSizeAdjust(value: string) {
    if (normalize(`${value}`) !== "none") throw unsupported("fontSizeAdjust");
  }

  /** Only "auto" is supported. To fix the optical size, set "opsz" in `fontVariationSettings`. */
  get fontOpticalSizing(): "auto" | "none" {
    return "auto";
  }

  set fontOpticalSizing(value: "auto" | "none") {
    if (`${value}` === "none") throw unsupported('fontOpticalSizing = "none"');
  }
}

function setVariant(core: ContextCore, variant: FontVariant, text: string): void {
  if (featuresOf(variant, text)) changeFeatures(core, { [variant]: normalize(text) });
}

function changeFeatures(core: ContextCore, changes: Partial<ExtensionState>): void {
  setTextStyle(core, "featureSettings", combineFeatures(changeExtensions(core, changes)));
}
