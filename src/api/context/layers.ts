import { transformFilter } from "../../list/effects.ts";
import { domError, isObject, toDictionary } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";
import { INITIAL_STATE } from "./drawing-state.ts";
import { filterSyntax } from "./effects.ts";

export const MAX_LAYER_DEPTH = 256;

export interface BeginLayerOptions {
  /** CSS filter functions, applied before the context's own `filter`. Their lengths follow the transform. */
  filter?: string | null;
}

export abstract class CanvasLayers extends ContextMixin {
  /**
   * Draws what follows as one group. The current alpha, operator, shadow and filter apply to the
   * group when it ends, and start from their defaults inside it.
   */
  beginLayer(options: BeginLayerOptions = {}): void {
    const { filter } = toDictionary(options, "The layer's options");
    if (isObject(filter)) throw new TypeError("A layer's filter must be a string of CSS filter functions");
    const text = `${filter ?? "none"}`;
    const core = this[CORE];
    const filters = filterSyntax().parseFilter(text, core.state.text.font.size) ?? [];
    const { backend } = core;
    if (core.backing.layerDepth === MAX_LAYER_DEPTH) {
      throw new RangeError(`Layers can be nested at most ${MAX_LAYER_DEPTH} deep`);
    }
    core.push();
    const { state } = core;
    state.filters = [...filters.map((own) => transformFilter(own, state.transform)), ...state.filters];
    try {
      backend.beginLayer(state);
    } catch (error) {
      core.pop();
      throw error;
    }
    state.copyEffectsFrom(INITIAL_STATE);
    state.isLayer = true;
  }

  endLayer(): void {
    const core = this[CORE];
    if (!core.state.isLayer) {
      const cause = core.backing.layerDepth > 0 ? "comes before the restore() of a save()" : "has no beginLayer()";
      throw domError("InvalidStateError", `endLayer() ${cause}`);
    }
    core.pop();
    core.backend.endLayer();
  }
}
