import { Action, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party, passive, Strike } from "../party";
import { complaintsFrom, expectSame } from "../../helpers";

/** What a game's function may do to a unit, and how many complaints that is worth. */
const MISHAPS: Array<[name: string, mishap: (unit: Unit) => unknown, complaints: number]> = [
	["throws", () => error("oops"), 1],
	["yields", () => task.wait(), 1],
	["kills", (unit) => unit.Kill(), 0],
	["destroys", (unit) => unit.Destroy(), 0],
	["destroys the instance of", (unit) => unit.Instance.Destroy(), 0],
];

export = () => {
	for (const [name, mishap, complaints] of MISHAPS) {
		const on = (unit: Unit): Action<unknown> => ({ Run: () => mishap(unit) });
		const expectComplaints = (work: () => unknown) => expectSame(complaintsFrom(work).size(), complaints);

		describe(`a function that ${name} a unit`, () => {
			for (const role of ["user", "target", "next target"] as const) {
				it(`stops nobody else in an area, if that is its ${role}`, () => {
					const { hero, foe, addFoe } = party();
					const [second, third, mark] = [addFoe("Second", 1), addFoe("Third", 2), effect({})];
					foe.ApplyEffect(
						passive("HitTaken", [on({ user: hero, target: foe, "next target": second }[role])]),
					);
					const blast = learn(hero, [damage(5), { Effect: mark }], { Targets: "Enemy", Area: { Radius: 5 } });
					expectComplaints(() => hero.UseSkill(blast, foe));
					expectSame([healthOf(third), third.GetStacks(mark)], [995, 1]);
				});
			}

			for (const role of ["user", "target"] as const) {
				it(`leaves nobody busy for good in a channel or a wait, if that is its ${role}`, () => {
					for (const timing of [{ Channel: { Duration: 3, Period: 1 } }, { CastTime: 1 }]) {
						const { clock, hero, ally, foe, addFoe } = party();
						const other = addFoe("Other");
						foe.ApplyEffect(passive("HitTaken", [on(role === "user" ? hero : foe)], { Cooldown: 99 }));
						const later = "Channel" in timing ? [] : [{ Wait: 1 }, damage(5), { Wait: 1 }, damage(5)];
						hero.UseSkill(learn(hero, [damage(5), ...later], timing), foe);
						ally.UseSkill(learn(ally, [damage(5), ...later], timing), other);
						expectComplaints(() => clock.Step(3));
						expectSame([healthOf(other), hero.GetCast(), ally.GetCast()], [985]);
					}
				});
			}

			it("stops no other trigger of a chain", () => {
				const { hero, ally, foe } = party();
				ally.Stats.Pools.Health.Set(100);
				foe.ApplyEffect(passive("HitTaken", [damage(5)]));
				hero.ApplyEffect(passive("HitTaken", [on(foe)]));
				hero.ApplyEffect(
					passive("HitTaken", [{ Heal: { Amount: 7 } }], {
						Targets: "Ally",
						Area: { Radius: 5, Around: "Self" },
					}),
				);
				expectComplaints(() => hero.UseSkill(Strike, foe));
				expectSame([healthOf(hero), healthOf(ally)], [500, 107]);
			});

			it("does not keep an aura from the others", () => {
				const { clock, hero, foe, addFoe } = party();
				const other = addFoe("Other", 1);
				const Effect = passive("Applied", [{ ...on(foe), If: ({ Self }) => Self === foe }]);
				const aura = effect({ Aura: { Radius: 5, Targets: "Enemy", Effect } });
				expectComplaints(() => hero.ApplyEffect(aura));
				expect(other.GetStacks(Effect)).to.equal(1);
				hero.RemoveEffect(aura);
				clock.Step(1);
				expectSame([other.GetEffects(), foe.GetEffects()], [[], []]);
			});
		});
	}

	it("takes back an aura's effect though the amount of its trigger has begun to throw", () => {
		const { hero, ally, foe, add } = party();
		let isBroken = false;
		const Effect = effect({
			Modifiers: { Attack: { Flat: "Attack" } },
			Triggers: [{ When: "Expired", Actions: [{ Damage: { Amount: () => (isBroken ? error("oops") : 1) } }] }],
		});
		const [aura, holders] = [
			effect({ Aura: { Radius: 5, Targets: "Enemy", Effect } }),
			[hero, ally, add("Third", "Blue")],
		];
		for (const holder of holders) holder.ApplyEffect(aura);
		isBroken = true;
		for (const holder of holders) holder.RemoveEffect(aura);
		expectSame([foe.GetEffects(), foe.Stats.Get("Attack")], [[], 20]);
	});

	it("survives the end of the world in the middle of an area", () => {
		const { world, hero, foe, addFoe } = party();
		addFoe("Other", 1);
		foe.ApplyEffect(passive("HitTaken", [{ Run: () => world.Destroy() }]));
		const actions = [
			damage(5),
			{ Effect: effect({ Duration: 1 }) },
			{ Shield: { Amount: 5 } },
			{ Wait: 1 },
			damage(5),
		];
		const blast = learn(hero, actions, { Targets: "Enemy", Area: { Radius: 5 } });
		expectSame(
			[complaintsFrom(() => hero.UseSkill(blast, foe)), hero.GetCast(), world.GetUnits()],
			[[], undefined, []],
		);
	});
};
