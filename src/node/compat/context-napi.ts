import { CanvasAnnotations } from "../../api/context/annotations.ts";
import { CORE, ContextMixin } from "../../api/context/core.ts";
import { CanvasDrawImage } from "../../api/context/draw-image.ts";
import { matchEnum, requireSlot } from "../../api/webidl.ts";
import { once } from "../../support/once.ts";
import { textEngine } from "../../text/index.ts";
import { extensionsOf } from "./extension-state.ts";

const fonts = once(() => require("./font-attributes.ts") as typeof import("./font-attributes.ts"));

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
    if (textEngine().parseFeatureSettings(text)) fonts().changeFeatures(this[CORE], { fontFeatureSettings: text });
  }

  get fontVariantLigatures(): string {
    return extensionsOf(this[CORE]).fontVariantLigatures;
  }

  set fontVariantLigatures(value: string) {
    fonts().setVariant(this[CORE], "fontVariantLigatures", `${value}`);
  }

  get fontVariantNumeric(): string {
    return extensionsOf(this[CORE]).fontVariantNumeric;
  }

  set fontVariantNumeric(value: string) {
    fonts().setVariant(this[CORE], "fontVariantNumeric", `${value}`);
  }

  get fontVariantPosition(): string {
    return extensionsOf(this[CORE]).fontVariantPosition;
  }

  set fontVariantPosition(value: string) {
    fonts().setVariant(this[CORE], "fontVariantPosition", `${value}`);
  }

  get fontSizeAdjust(): string {
    return extensionsOf(this[CORE]).fontSizeAdjust;
  }

  set fontSizeAdjust(value: string) {
    fonts().setSizeAdjust(requireSlot(this[CORE]), `${value}`);
  }

  get fontOpticalSizing(): "auto" | "none" {
    return extensionsOf(this[CORE]).fontOpticalSizing;
  }

  set fontOpticalSizing(value: "auto" | "none") {
    const fontOpticalSizing = matchEnum(value, ["auto", "none"]);
    if (fontOpticalSizing) fonts().refineFont(this[CORE], { fontOpticalSizing });
  }
}
