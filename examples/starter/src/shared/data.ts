import { defineCue, type HitCueData, loadCombatData } from "@rbxts/attribute-kit";
import { ReplicatedStorage } from "@rbxts/services";

const Hit = defineCue<HitCueData, Highlight>({
	Id: "Hit",
	Duration: 0.15,
	Create: () => new Instance("Highlight"),
	Play: (flash, target) => {
		flash.Parent = target;
	},
});

export const cues = [Hit];
export const data = loadCombatData(ReplicatedStorage.Data, { Cues: cues });

/** A class is a piece of equipment, so it brings its skills along and is saved with the rest. */
export const classes = [data.Items.Warrior, data.Items.Mage, data.Items.Paladin];
