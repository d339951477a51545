import type { EffectUnit } from "../effects/Effects";
import type { Space } from "../space/Space";
import type { Inventory } from "./Inventory";
import type { Equipment } from "./Equipment";
import type { Skills } from "./Skills";

/** A unit that can use skills and items. */
export interface SkillUnit extends EffectUnit {
	readonly world: EffectUnit["world"] & {
		readonly units: ReadonlyMap<Instance, SkillUnit>;
		readonly space: Space<SkillUnit>;
	};
	readonly skills: Skills;
	readonly equipment: Equipment;
	readonly inventory: Inventory;
}
