import { ReplicatedStorage } from "@rbxts/services";
import { classes } from "shared/data";
import { heroOf } from "./world";

// The client only asks. UseSkill checks all that it is given.
ReplicatedStorage.UseSkill.OnServerEvent.Connect((player, skill, target, key) => {
	heroOf(player)?.UseSkill(skill, target, { Key: key });
});

ReplicatedStorage.ChooseClass.OnServerEvent.Connect((player, id) => {
	const [hero, chosen] = [heroOf(player), classes.find(({ Id }) => Id === id)];
	// Or a player could use the skills of every class in a row.
	const isRested = hero?.GetSkills().every((skill) => hero.GetCooldown(skill) === 0);
	if (hero && chosen && isRested) hero.Equip(chosen);
});
