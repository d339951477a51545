import { ReplicatedStorage } from "@rbxts/services";
import { classes } from "shared/data";
import { heroOf } from "./world";

// The client only asks. UseSkill checks all that it is given.
ReplicatedStorage.UseSkill.OnServerEvent.Connect((player, skill, target, key) => {
	heroOf(player)?.UseSkill(skill, target, { Key: key });
});

ReplicatedStorage.ChooseClass.OnServerEvent.Connect((player, id) => {
	const chosen = classes.find(({ Id }) => Id === id);
	if (chosen) heroOf(player)?.Equip(chosen);
});
