import { MODEL } from "../generated/_model.ts";
import { Model } from "./_model.ts";

let model: Model | undefined;

/** The model is unpacked at its first use. */
export function shippedModel(): Model {
  return model ??= new Model(MODEL);
}
