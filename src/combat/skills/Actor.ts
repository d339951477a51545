import type { Battlefield } from "../damage/Combatant";
import type { Bearer } from "../effects/Effects";
import type { Bag } from "./Bag";
import type { Gear } from "./Gear";
import type { Skills } from "./Skills";

/** A unit that can use skills and items. */
export interface Actor extends Bearer {
	readonly world: Battlefield & { readonly units: ReadonlyMap<Instance, Actor> };
	readonly skills: Skills;
	readonly gear: Gear;
	readonly bag: Bag;
}
