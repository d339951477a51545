import { CombatWorld, type Unit } from "@rbxts/attribute-kit";

export const world = new CombatWorld();

/** None while a save is on its way, as that would replace whatever the player did meanwhile. */
export function heroOf(player: Player): Unit | undefined {
	if (player.GetAttribute("IsLoading") === true) return undefined;
	return player.Character && world.GetUnit(player.Character);
}
