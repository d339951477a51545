import { CueRegistry } from "@rbxts/attribute-kit";
import { Players, Workspace } from "@rbxts/services";
import { mount } from "@rbxts/vide";
import { cues } from "shared/data";
import { lootOf } from "shared/loot";
import { Hud } from "./hud/Hud";

new CueRegistry(cues);

const player = Players.LocalPlayer;
const [gui, ogre, bag] = [player.WaitForChild("PlayerGui"), Workspace.WaitForChild("Ogre"), lootOf(player)];
let unmount: (() => void) | undefined;

function showHud(character: Model): void {
	unmount?.();
	unmount = mount(() => Hud({ character, ogre, bag }), gui);
}

player.CharacterAdded.Connect(showHud);
if (player.Character) showHud(player.Character);
