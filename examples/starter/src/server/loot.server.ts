import { Players, ReplicatedStorage, Workspace } from "@rbxts/services";
import { data } from "shared/data";
import { lootOf } from "shared/loot";
import { heroOf, world } from "./world";

const DROPS = [data.Items.Sword, data.Items.Amulet];
const EXPERIENCE = 120;

const dice = new Random();
/** Those who have hit the ogre since it last died. They keep their share through a respawn. */
const fighters = new Set<Player>();

function reward(player: Player): void {
	const [bag, { Id }, Power] = [lootOf(player), DROPS[dice.NextInteger(0, DROPS.size() - 1)], dice.NextInteger(1, 8)];
	if (Power > (bag.Get(Id)?.Power ?? 0)) bag.Set(Id, { Power });
	heroOf(player)?.Stats.AddExperience(EXPERIENCE);
}

// A client waits for its loot until the server has asked for it once.
Players.PlayerAdded.Connect(lootOf);
Players.PlayerRemoving.Connect((player) => fighters.delete(player));

world.HitResolved.Connect(({ Source, Target, Dealt, Killed }) => {
	if (Target.Instance !== Workspace.Ogre || Dealt === 0) return;
	const player = Source && Players.GetPlayerFromCharacter(Source.Instance);
	if (player) fighters.add(player);
	if (!Killed) return;
	fighters.forEach(reward);
	fighters.clear();
});

ReplicatedStorage.WearLoot.OnServerEvent.Connect((player, id) => {
	const item = DROPS.find(({ Id }) => Id === id);
	const loot = item && lootOf(player).Get(item.Id);
	if (loot) heroOf(player)?.Equip(item, { Modifiers: { Power: { Flat: loot.Power } } });
});
