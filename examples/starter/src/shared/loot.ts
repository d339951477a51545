import { AttributeMap, privateTo } from "@rbxts/attribute-kit";

/** One rolled copy of an item. */
export interface Loot {
	readonly Id: string;
	readonly Power: number;
}

/** All that a player has won. It reaches only that player. */
export function lootOf(player: Player): AttributeMap<Loot> {
	return new AttributeMap<Loot>(privateTo(player), "Loot");
}
