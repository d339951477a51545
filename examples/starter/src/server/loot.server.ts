import { HttpService, Players, ReplicatedStorage, Workspace } from "@rbxts/services";
import { data } from "shared/data";
import { lootOf } from "shared/loot";
import { heroOf, world } from "./world";

const DROPS = [data.Items.Sword, data.Items.Amulet];
const [EXPERIENCE, CREDIT_SECONDS] = [120, 60];

const dice = new Random();

// A client waits for its loot until the server has asked for it once.
Players.PlayerAdded.Connect(lootOf);

world.Died.Connect((unit) => {
	if (unit.Instance !== Workspace.Ogre) return;
	for (const hero of unit.GetAttackers(CREDIT_SECONDS)) {
		const player = Players.GetPlayerFromCharacter(hero.Instance);
		if (!player) continue;
		const { Id } = DROPS[dice.NextInteger(0, DROPS.size() - 1)];
		lootOf(player).Set(HttpService.GenerateGUID(false), { Id, Power: dice.NextInteger(1, 8) });
		hero.Stats.AddExperience(EXPERIENCE);
	}
});

ReplicatedStorage.WearLoot.OnServerEvent.Connect((player, key) => {
	const loot = typeIs(key, "string") ? lootOf(player).GetAll().get(key) : undefined;
	if (loot) heroOf(player)?.Equip(data.Items[loot.Id], { Modifiers: { Power: { Flat: loot.Power } } });
});
