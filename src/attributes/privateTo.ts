import { Players, RunService } from "@rbxts/services";
import { enforce, satisfying } from "../support/checks";
import { fail } from "../support/errors";
import { weak } from "../support/tables";
import { deferOwn, listen } from "../support/threads";

const NAME = "AttributeKitPrivate";

const anyPlayer = satisfying("a Player", (value) => typeIs(value, "Instance") && value.IsA("Player"));

/**
 * Each player's private Instance. The keys are weak, so a script that still holds a departed Player, for example to
 * save that player's data, can still find the Instance and its attributes.
 */
const holders = weak(new Map<Player, Instance>(), "k");

/**
 * Creates a player's private Instance. Roblox replicates a PlayerGui only to its owner. A respawn clears the PlayerGui
 * of everything except ScreenGuis whose `ResetOnSpawn` is false, so the Instance is a ScreenGui.
 */
function createHolder(player: Player, gui: Instance | undefined): Instance {
	const holder = new Instance("ScreenGui");
	holder.Name = NAME;
	holder.ResetOnSpawn = false;
	holder.Enabled = false;
	if (!gui) return holder;

	// Roblox may never destroy the Player, so destroy the holder when the player leaves. Deferring lets the game's own
	// PlayerRemoving handlers run first.
	const leaving = listen(Players.PlayerRemoving, (departed) => {
		if (departed !== player) return;
		leaving.Disconnect();
		deferOwn(() => holder.Destroy());
	});
	holder.Parent = gui;
	return holder;
}

/**
 * Gets an Instance whose attributes replicate to one player only. Every client can read ordinary attributes, so use
 * this Instance for data that other players should not see, such as quests or an inventory.
 *
 * The Instance survives respawns, and is destroyed just after the player leaves. The server can still get the Instance
 * and read its attributes after that, so a slow save still works.
 *
 * On a client, this function yields until the server has called it for the same player.
 * @param player The player who may see the attributes. On a client, this must be the LocalPlayer.
 * @returns The same Instance on every call. Pass it to `Attribute.new`, `AttributeMap.new` and so on.
 * @throws If `player` is not a Player, or if a client asks for another player's Instance.
 * @example
 * const bag = new AttributeMap<Item>(privateTo(player), "Bag");
 */
export function privateTo(player: Player): Instance {
	enforce("privateTo", anyPlayer, player, "player");
	if (!RunService.IsServer()) {
		if (player !== Players.LocalPlayer)
			fail(`privateTo: what is private to ${player.Name} does not reach this client`);
		return player.WaitForChild("PlayerGui").WaitForChild(NAME);
	}
	const gui = player.Parent === Players ? player.WaitForChild("PlayerGui") : undefined;
	// Another copy of the library may have created the holder already.
	const holder = holders.get(player) ?? gui?.FindFirstChild(NAME) ?? createHolder(player, gui);
	holders.set(player, holder);
	return holder;
}
