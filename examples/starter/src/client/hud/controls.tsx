// What the player can click: skills, classes and loot.
import type { AttributeMap, Skill, UnitView } from "@rbxts/attribute-kit";
import { ReplicatedStorage } from "@rbxts/services";
import Vide, { cleanup, For, Index, source } from "@rbxts/vide";
import { classes, data } from "shared/data";
import type { Loot } from "shared/loot";
import { now, watch } from "../sources";
import { Button, List } from "./widgets";

interface SkillsProps {
	view: UnitView;
	foe: Instance;
	order: number;
}

function SkillButton({ view, foe, order, skill }: SkillsProps & { skill: Skill }): Vide.Node {
	const readyAt = watch(view, () => view.GetReadyAt(skill));
	const left = (): number => math.max(0, readyAt() - now());
	const use = (): void => {
		const [guess] = view.Predict(skill);
		if (guess) ReplicatedStorage.UseSkill.FireServer(skill.Id, foe, guess.Key);
	};
	return (
		<Button
			name={skill.Id}
			text={() => (left() > 0 ? `${skill.Id}  ${"%.1f".format(left())}` : skill.Id)}
			fill={() => 1 - left() / (skill.Cooldown ?? 1)}
			size={UDim2.fromOffset(147, 44)}
			order={order}
			onClick={use}
		/>
	);
}

export function Skills({ view, foe, order }: SkillsProps): Vide.Node {
	return (
		<List name="Skills" direction="Horizontal" order={order}>
			<For each={watch(view, () => view.GetSkills())}>
				{(id: string, place: () => number) => (
					<SkillButton view={view} foe={foe} order={place()} skill={data.Skills[id]} />
				)}
			</For>
		</List>
	);
}

export function Classes({ view }: { view: UnitView }): Vide.Node {
	const chosen = watch(view, () => view.GetEquipped("Class"));
	return (
		<List name="Classes" direction="Vertical" anchor={new Vector2(0, 0.5)}>
			{classes.map(({ Id }, place) => (
				<Button
					name={Id}
					text={Id}
					fill={() => (chosen() === Id ? 1 : 0)}
					size={UDim2.fromOffset(110, 32)}
					order={place}
					onClick={() => ReplicatedStorage.ChooseClass.FireServer(Id)}
				/>
			))}
		</List>
	);
}

export function Bag({ bag }: { bag: AttributeMap<Loot> }): Vide.Node {
	const entries = source(bag.GetAll());
	cleanup(bag.Changed.Connect(() => entries(bag.GetAll())));
	return (
		<List name="Bag" direction="Vertical" anchor={new Vector2(1, 0.5)}>
			<Index each={entries}>
				{(loot: () => Loot, id: string) => (
					<Button
						name={id}
						text={() => `${id}  +${loot().Power} Power`}
						fill={0}
						size={UDim2.fromOffset(150, 32)}
						onClick={() => ReplicatedStorage.WearLoot.FireServer(id)}
					/>
				)}
			</Index>
		</List>
	);
}
