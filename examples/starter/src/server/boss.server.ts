import { Workspace } from "@rbxts/services";
import { data } from "shared/data";
import { world } from "./world";

const REACH = 15;
const REVIVAL_SECONDS = 15;

const ogre = world.AddUnit(Workspace.Ogre, data.Units.Ogre);
ogre.Died.Connect(() => task.delay(REVIVAL_SECONDS, () => ogre.Revive()));

while (!ogre.IsDestroyed()) {
	const near = world.GetUnitsNear(Workspace.Ogre.Position, REACH);
	const victim = near.find((unit) => ogre.IsEnemy(unit) && !unit.IsDead());
	if (victim && !ogre.UseSkill(data.Skills.Doom).Succeeded) ogre.UseSkill(data.Skills.Club, victim);
	task.wait(0.5);
}
