import type { SavedUnit, Unit } from "@rbxts/attribute-kit";
import ProfileStore from "@rbxts/profile-store";
import { Players } from "@rbxts/services";
import { data } from "shared/data";
import { type Loot, lootOf } from "shared/loot";
import { world } from "./world";

interface PlayerData {
	Hero?: SavedUnit;
	Loot: Map<string, Loot>;
	SavedAt: number;
}

const store = ProfileStore.New<PlayerData>("Players", { Loot: new Map(), SavedAt: 0 });
const profiles = new Map<Player, ProfileStore.Profile<PlayerData>>();

function openProfile(hero: Unit, player: Player): void {
	if (profiles.has(player)) return;
	player.SetAttribute("IsLoading", true);
	const loot = lootOf(player);
	const profile = store.StartSessionAsync(tostring(player.UserId));
	if (!profile) return player.Kick("Your save could not be opened. Please join again.");
	if (!player.Parent) return profile.EndSession();

	profiles.set(player, profile);
	profile.AddUserId(player.UserId);
	profile.OnSessionEnd.Connect(() => {
		profiles.delete(player);
		player.Kick("Your save has been closed. Please join again.");
	});

	const [isLoaded, problem] = pcall(() => {
		const { Hero, Loot, SavedAt } = profile.Data;
		if (Hero) hero.Load(Hero, { Definitions: data, Elapsed: math.max(0, os.time() - SavedAt) });
		loot.Replace(Loot);
	});
	if (!isLoaded) {
		// A save from a newer server, say. It stays as it is.
		warn(problem);
		return profile.EndSession();
	}
	// With KeepProgress, this hero answers for all of the player's later ones, and still does once they have left.
	profile.OnSave.Connect(() => {
		profile.Data = { Hero: hero.Save(), Loot: loot.GetAll(), SavedAt: os.time() };
	});
	player.SetAttribute("IsLoading", undefined);
}

world.BindPlayers(data.Units.Hero, openProfile, { KeepProgress: true });
Players.PlayerRemoving.Connect((player) => profiles.get(player)?.EndSession());
