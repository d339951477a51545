import { CombatWorld, type Unit } from "@rbxts/attribute-kit";

export const world = new CombatWorld();

export function heroOf(player: Player): Unit | undefined {
	return player.Character && world.GetUnit(player.Character);
}
