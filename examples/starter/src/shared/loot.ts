import { AttributeMap, privateTo } from "@rbxts/attribute-kit";

/** What was rolled for one copy of an item. */
export interface Loot {
	readonly Power: number;
}

/** A player's best copy of each item, by its id. It reaches only that player. */
export function lootOf(player: Player): AttributeMap<Loot> {
	return new AttributeMap<Loot>(privateTo(player), "Loot");
}
