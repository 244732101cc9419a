import { Sampling, Wrap } from "../abi";
import { Bytes, formatOf } from "../pixels/formats";
import { addProduct, firstLane, lastLane, secondLane, thirdLane } from "../pixels/vector";
import { staticRecord } from "../record";
import { shadeBilinearBytes, suitsBilinearBytes } from "./image-bilinear";
import { shadeFiltered } from "./image-filter";
import { rampU, rampV, shaded } from "./run";
import { across, down, texture } from "./texture";

@unmanaged
class Image {
  sampling: Sampling;
}

const image = staticRecord<Image>();

export function setSampling(kind: Sampling, wrapX: Wrap, wrapY: Wrap, shrinkX: f32, shrinkY: f32): void {
  image.sampling = kind;
  across.wrap = wrapX;
  across.shrink = shrinkX;
  down.wrap = wrapY;
  down.shrink = shrinkY;
}

/** Returns the address of the run's pixels, which is in the image itself when they lie side by side there. */
export function shadeImage<Format>(x: i32, y: i32, count: i32): usize {
  const u = across.reduce(rampU.at(x, y));
  const v = down.reduce(rampV.at(x, y));
  const stepU = across.reduce(rampU.perX);
  const stepV = down.reduce(rampV.perX);
  if (image.sampling === Sampling.Nearest) {
    const column = ceil(u) - 1;
    const row = ceil(v) - 1;
    // An upright image ends on a whole pixel, and what lies past it in the last group is not covered.
    const lastNeeded = across.wrap === Wrap.Clamp && rampU.perY === 0 ? count - 3 : count;
    const isInside = column >= 0 && column + f32(lastNeeded) <= across.size && row >= 0 && row < down.size;
    if (isInside && stepU === 1 && stepV === 0)
      return texture.texels + i32(row) * down.stride + i32(column) * across.stride;
    shadeNearest<Format>(u, v, stepU, stepV, count);
  } else if (formatOf<Format>() instanceof Bytes && image.sampling === Sampling.Bilinear && suitsBilinearBytes()) {
    shadeBilinearBytes(u - 0.5, v - 0.5, stepU, stepV, count);
  } else {
    shadeFiltered<Format>(image.sampling, u - 0.5, v - 0.5, stepU, stepV, count);
  }
  return shaded;
}

function shadeNearest<Format>(u: f32, v: f32, stepU: f32, stepV: f32, count: i32): void {
  const format = formatOf<Format>();
  let pixels = f32x4(0, 1, 2, 3);
  for (let i = 0; i < count; i += 4) {
    // A sample on the line between two texels takes the earlier, as in Chromium.
    const columns = f32x4.sub(f32x4.ceil(addProduct(f32x4.splat(u), pixels, f32x4.splat(stepU))), f32x4.splat(1));
    const rows = f32x4.sub(f32x4.ceil(addProduct(f32x4.splat(v), pixels, f32x4.splat(stepV))), f32x4.splat(1));
    const addresses = i32x4.add(
      i32x4.add(across.offsets(columns), down.offsets(rows)),
      i32x4.splat(i32(texture.texels)),
    );
    const shows = v128.and(across.shows(columns), down.shows(rows));
    if (format instanceof Bytes) {
      let group = v128.load32_zero(i32x4.extract_lane(addresses, 0));
      group = v128.load32_lane(i32x4.extract_lane(addresses, 1), group, 1);
      group = v128.load32_lane(i32x4.extract_lane(addresses, 2), group, 2);
      group = v128.load32_lane(i32x4.extract_lane(addresses, 3), group, 3);
      v128.store(shaded + (i << 2), v128.and(group, shows));
    } else {
      format.storeGroup(
        shaded + (i << 4),
        v128.and(v128.load(i32x4.extract_lane(addresses, 0)), firstLane(shows)),
        v128.and(v128.load(i32x4.extract_lane(addresses, 1)), secondLane(shows)),
        v128.and(v128.load(i32x4.extract_lane(addresses, 2)), thirdLane(shows)),
        v128.and(v128.load(i32x4.extract_lane(addresses, 3)), lastLane(shows)),
      );
    }
    pixels = f32x4.add(pixels, f32x4.splat(4));
  }
}
