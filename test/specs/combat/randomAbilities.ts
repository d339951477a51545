import { Action, Amount, Condition, Context, defineEffect, defineItem, defineSkill, Effect } from "../../../src";
import { Skill, SkillUse, Trigger } from "../../../src";
import { pick } from "../helpers/samples";

const TAGS = ["Bad", "Stunned", "Silenced", "Attack"];
const HOLDER_EVENTS = [
	...["HitDealt", "HitTaken", "Kill", "Death", "Healed", "HealDealt", "SkillUsed", "EffectGained", "EffectLost"],
] as Array<Trigger["When"]>;

/** Definitions that mix all there is at random. They need the stat Power and the pool Mana. `meddle` may do anything. */
export function randomAbilities(random: Random, meddle: () => unknown, onThrown: (use: SkillUse) => void) {
	const [effects, skills] = [new Array<Effect>(), new Array<Skill>()];
	const oneOf = <T extends defined>(...choices: T[]) => pick(random, choices);
	const maybe = <T>(chance: number, make: () => T) => (random.NextNumber() < chance ? make() : undefined);
	const some = <T extends defined>(most: number, make: () => T) =>
		table.create(random.NextInteger(1, most), 0).map(make);
	const meddling =
		<T>(result: T) =>
		() => {
			meddle();
			return result;
		};

	const amount = (size: number): Amount =>
		oneOf<Amount>(
			size,
			size,
			meddling(size),
			{ Scaling: { Power: size / 5 } },
			{ TargetScaling: { "Health.Fraction": size } },
		);
	const size = (most: number) =>
		oneOf<object>({ Amount: most }, { Scaling: { Power: most / 5 } }, { Amount: 1, EventScaling: { Dealt: 0.5 } });
	const condition = () =>
		maybe(0.3, () =>
			oneOf<Condition>(
				{ Chance: 0.5 },
				{ Target: { Below: { Health: 0.7 } } },
				{ Not: { Self: { Tags: ["Bad"] } } },
				{ Hit: { Critical: false } },
				meddling(true),
			),
		);
	const area = () => ({ Radius: amount(12), Angle: maybe(0.3, () => 180), Limit: maybe(0.3, () => 2) });
	const action = (): Action<Context> => ({
		On: maybe(0.25, () => "Self" as const),
		If: condition(),
		...oneOf<() => Action<Context>>(
			() => ({ Damage: size(8) }),
			() => ({ Damage: { ...size(8), Pool: maybe(0.3, () => "Mana") } }),
			() => ({ Heal: size(4) }),
			() => ({ Shield: { Amount: 4, Duration: amount(2) } }),
			() => ({ Effect: pick(random, effects), Magnitude: maybe(0.3, () => amount(2)) }),
			() => ({ Effect: pick(random, effects), Stacks: 2 }),
			() => ({ Remove: pick(random, effects), Stacks: maybe(0.5, () => 1) }),
			() => ({ Cooldown: { Skill: "Skill1", Add: amount(-1) } }),
			() => ({ Revive: 0.5 }),
			() => ({ Run: meddle }),
		)(),
	});
	const triggers = (events: Array<Trigger["When"]>) =>
		some(2, () => ({
			When: pick(random, events),
			If: condition(),
			Cooldown: maybe(0.3, () => amount(1)),
			Cost: maybe(0.2, () => ({ Mana: 1 })),
			Area: maybe(0.15, area),
			Actions: some(2, action),
		}));
	const grants = () => ({
		Modifiers: maybe(0.4, () => ({ [oneOf("Power", "MaxHealth")]: { Flat: amount(oneOf(-2, 3)) } })),
		DamageModifiers: maybe(0.2, () => [
			{ Direction: "Incoming" as const, Multiply: 0.5, Uses: 2, If: condition() },
		]),
		HealModifiers: maybe(0.2, () => [{ Direction: "Incoming" as const, Percent: amount(-0.5) }]),
		Tags: maybe(0.3, () => [pick(random, TAGS)]),
		Aura: maybe(0.2, () => ({
			Radius: amount(12),
			Targets: oneOf<"Ally" | "Enemy">("Ally", "Enemy"),
			Effect: pick(
				random,
				effects.filter(({ Aura }) => !Aura),
			),
		})),
	});
	/** Tries until the mix is a possible one. */
	const possible = <T>(define: () => T): T => {
		for (let left = 100; left > 0; left--) {
			const [isOk, result] = pcall(define);
			if (isOk) return result;
		}
		return define();
	};

	effects.push(defineEffect({ Id: "Plain", Duration: 2 }));
	for (const number of $range(1, 14)) {
		const define = () =>
			defineEffect({
				...grants(),
				Id: `Effect${number}`,
				Duration: amount(3),
				Period: maybe(0.5, () => oneOf<Amount>(0.7, { Amount: 0.3, Scaling: { Power: 0.1, Mana: 0 } })),
				Damage: maybe(0.3, () => size(2)),
				Shield: maybe(0.15, () => size(6)),
				MaxStacks: oneOf(1, 3),
				StackBy: maybe(0.2, () => "Source" as const),
				Reapply: oneOf<Effect["Reapply"] & string>("Refresh", "Extend", "Independent", "Ignore"),
				Persists: random.NextNumber() < 0.3,
				Hidden: random.NextNumber() < 0.2,
				Triggers: triggers(oneOf(HOLDER_EVENTS, ["Applied", "Tick", "Expired", "Removed"])),
			});
		effects.push(possible(define));
	}
	for (const number of $range(1, 14)) {
		const define = () => {
			const Delivery = maybe(0.3, () => ({ Duration: amount(3), Limit: maybe(0.5, () => 2) }));
			const opening: Action[] = Delivery ? [{ On: "Self", Run: onThrown }] : [];
			return defineSkill({
				Id: `Skill${number}`,
				Targets: oneOf<Skill["Targets"] & string>("Any", "Any", "Enemy", "Ally", "Dead"),
				Cost: { Mana: amount(2) },
				Range: maybe(0.3, () => amount(20)),
				CastTime: maybe(0.3, () => amount(0.6)),
				Channel: maybe(0.3, () => ({ Duration: amount(1.5), Period: 0.4 })),
				Hold: maybe(0.2, () => ({ Max: amount(1) })),
				InterruptedBy: maybe(0.3, () => ["Silenced"]),
				WhileStunned: random.NextNumber() < 0.2,
				Area: maybe(0.4, area),
				Delivery,
				If: condition(),
				Actions: [...opening, ...some(4, () => maybe(0.2, (): Action => ({ Wait: amount(0.3) })) ?? action())],
			});
		};
		skills.push(possible(define));
	}
	const items = skills
		.filter((_, at) => at < 4)
		.map((skill) =>
			possible(() =>
				defineItem({
					...grants(),
					Id: `Of${skill.Id}`,
					Slot: "Hand",
					Skills: [skill],
					Triggers: triggers(HOLDER_EVENTS),
				}),
			),
		);
	return { effects, skills, items };
}
