import type { Bearer } from "../effects/Effects";
import type { Space } from "../space/Space";
import type { Bag } from "./Bag";
import type { Gear } from "./Gear";
import type { Skills } from "./Skills";

/** A unit that can use skills and items. */
export interface Actor extends Bearer {
	readonly world: Bearer["world"] & { readonly units: ReadonlyMap<Instance, Actor>; readonly space: Space<Actor> };
	readonly skills: Skills;
	readonly gear: Gear;
	readonly bag: Bag;
}
