import { defineItem, Trigger } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, Mend, party, passive, Strike } from "../party";
import { complaintsFrom, create, expectSame, record, settle } from "../../helpers";

/** Triggers that note each of these events, with the other party. */
function noting(notes: string[], ...events: Array<Trigger["When"]>): Trigger[] {
	return events.map((When) => ({
		When,
		Actions: [{ Run: ({ Target }) => notes.push(`${When} ${Target.Instance}`) }],
	}));
}

export = () => {
	describe("a trigger on its holder's events", () => {
		it("adds 5 to a hit, at most once a second", () => {
			const { clock, hero, foe } = party();
			hero.ApplyEffect(passive("HitDealt", [damage(5)], { Cooldown: 1 }));
			const dealt = [0, 0, 1].map((seconds) => {
				const before = healthOf(foe);
				clock.Step(seconds);
				hero.UseSkill(Strike, foe);
				return before - healthOf(foe);
			});
			expectSame(dealt, [15, 10, 15]);
		});

		it("goes with its effect", () => {
			const { clock, hero, foe } = party();
			hero.ApplyEffect(passive("HitTaken", [damage(5)]), hero, { Duration: 5 });
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(995);
			clock.Step(5);
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(995);
		});

		it("goes with its equipment, whose cooldown a swap does not reset", () => {
			const { hero, foe } = party();
			const Triggers = [{ When: "HitDealt", Cooldown: 9, Actions: [damage(5)] }] as const;
			const Blade = defineItem({ Id: "Blade", Slot: "Hand", Triggers });
			for (const step of [() => hero.Equip(Blade), () => hero.Unequip("Hand"), () => hero.Equip(Blade)]) {
				step();
				hero.UseSkill(Strike, foe);
			}
			expect(healthOf(foe)).to.equal(965);
		});

		it("lets the dying deal 5 to their killer, and the stunned strike back", () => {
			const { world, hero, ally, foe } = party();
			hero.ApplyEffect(passive("Death", [damage(5)]));
			world.Damage({ Source: foe, Target: hero, Amount: 500 });
			expect(healthOf(foe)).to.equal(995);
			ally.ApplyEffect(passive("HitTaken", [damage(5)]));
			ally.AddTag("Stunned");
			foe.UseSkill(Strike, ally);
			expect(healthOf(foe)).to.equal(990);
		});

		it("is told the other party, or the holder if there is none", () => {
			const { world, hero, ally, foe } = party();
			const notes = new Array<string>();
			const events = ["HitDealt", "HitTaken", "Kill", "Death", "Healed", "HealDealt", "SkillUsed"] as const;
			hero.ApplyEffect(effect({ Triggers: noting(notes, "EffectGained", "EffectLost", ...events) }));
			world.Damage({ Target: hero, Amount: 6 });
			ally.UseSkill(Mend, hero);
			hero.UseSkill(Mend, hero);
			hero.UseSkill(Mend, ally);
			hero.ApplyEffect(effect({}), ally)!.Destroy();
			world.Damage({ Source: hero, Target: foe, Amount: 1e4 });
			hero.Kill();
			expectSame(notes.join(", ").split(", "), [
				...[
					"HitTaken Hero",
					"Healed Ally",
					"HealDealt Hero",
					"Healed Hero",
					"SkillUsed Hero",
					"SkillUsed Ally",
				],
				...["EffectGained Ally", "EffectLost Ally", "HitDealt Foe", "Kill Foe", "Death Hero"],
			]);
		});

		it("hears only of hits that land, unless it names an outcome", () => {
			const { hero, foe } = party();
			hero.Stats.AddStat("Evasion", 1);
			hero.ApplyEffect(passive("HitTaken", [damage(5)]));
			hero.ApplyEffect(passive("HitTaken", [damage(7)], { If: { Hit: { Outcome: "Missed" } } }));
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(993);
		});

		it("hears of a skill that an immunity stops whole, as a hit that failed", () => {
			const Triggers = [
				{ When: "HitTaken", If: { Hit: { Outcome: "Immune", Tag: "Attack" } }, Actions: [damage(50)] },
			] as const;
			const DamageModifiers = [{ Direction: "Incoming", Immune: true, Tag: "Attack", Uses: 1 }] as const;
			for (const guard of [{ DamageModifiers }, { Immunities: ["Attack"] }]) {
				const { hero, foe } = party();
				hero.ApplyEffect(effect({ ...guard, Triggers }));
				foe.UseSkill(Strike, hero);
				expectSame([healthOf(hero), healthOf(foe)], [500, 950]);
			}
		});

		it("runs once for all its effect's stacks, which it can count", () => {
			for (const Reapply of ["Refresh", "Independent"] as const) {
				const { hero, foe } = party();
				const Triggers = [
					{ When: "HitDealt", Actions: [{ Damage: { EventScaling: { Stacks: 2 } } }] },
				] as const;
				hero.ApplyEffect(effect({ MaxStacks: 5, Reapply, Triggers }), hero, { Stacks: 3 });
				hero.UseSkill(Strike, foe);
				expect(healthOf(foe)).to.equal(984);
			}
		});

		it("pays its cost, and neither pays nor cools down if its condition fails", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(passive("HitDealt", [damage(5)], { Cost: { Mana: 600 } }));
			hero.ApplyEffect(passive("SkillUsed", [damage(100)], { If: { Cause: "Attack" }, Cooldown: 9 }));
			hero.UseSkill(learn(hero, [damage(1)]), foe);
			hero.UseSkill(Strike, foe);
			expectSame([healthOf(foe), manaOf(hero)], [884, 400]);
		});

		it("has run before any listener, and before the skill's next action", () => {
			const { hero, foe } = party();
			const seen = new Array<number>();
			foe.ApplyEffect(passive("HitTaken", [{ Heal: { Amount: 4 }, On: "Self" }]));
			foe.Damaged.Connect(() => seen.push(healthOf(foe)));
			hero.UseSkill(learn(hero, [damage(10), { Run: () => seen.push(healthOf(foe)) }]), foe);
			settle();
			expectSame(seen, [994, 994]);
		});

		it("hears of a death that comes from outside", () => {
			const { hero } = party();
			const notes = new Array<string>();
			hero.ApplyEffect(effect({ Triggers: noting(notes, "Death") }));
			hero.Instance.SetAttribute("Health", 0);
			settle();
			expectSame(notes, ["Death Hero"]);
		});

		it("can revive its holder before a Humanoid hears of the death", () => {
			const { world, hero } = party();
			const humanoid = create("Humanoid", "Humanoid", hero.Instance);
			hero.BindHumanoid();
			hero.ApplyEffect(passive("Death", [{ Revive: 0.3, On: "Self" }]));
			const [deaths, bodyDeaths] = [record(hero.Died), record(humanoid.Died)];
			world.Damage({ Target: hero, Amount: 1e4 });
			settle();
			expectSame([healthOf(hero), humanoid.Health, deaths.size(), bodyDeaths.size()], [150, 150, 1, 0]);
			hero.ApplyEffect(passive("Death", []));
			world.Damage({ Target: hero, Amount: 1e4 });
			expectSame([hero.IsDead(), humanoid.Health], [true, 0]);
		});

		it("leaves its holder dead, in silence, if the Humanoid died first", () => {
			const { hero } = party();
			const humanoid = create("Humanoid", "Humanoid", hero.Instance);
			hero.BindHumanoid();
			hero.ApplyEffect(passive("Death", [{ Revive: 0.3, On: "Self" }]));
			expectSame([complaintsFrom(() => humanoid.TakeDamage(1e4)), hero.IsDead()], [[], true]);
		});
	});

	describe("a trigger on its effect's own events", () => {
		it("tells running out from every other end", () => {
			const { clock, hero, foe } = party();
			const notes = new Array<string>();
			const curse = effect({
				Duration: 2,
				Period: 1,
				Triggers: noting(notes, "Applied", "Tick", "Expired", "Removed"),
			});
			const ends = [() => clock.Step(2), () => foe.RemoveEffect(curse), () => foe.Kill()];
			for (const finish of ends) {
				foe.ApplyEffect(curse, hero);
				finish();
			}
			expect(notes.join(" ").gsub(" Hero", "")[0]).to.equal(
				"Applied Tick Tick Expired Applied Removed Applied Removed",
			);
		});

		it("comes from the effect's source as it was, and falls on the holder", () => {
			const { clock, hero, foe } = party();
			foe.Stats.AddStat("Evasion", 1);
			const deaths = record(foe.Died);
			const bomb = passive("Expired", [{ Damage: { Scaling: { Attack: 50 } } }]);
			foe.ApplyEffect(bomb, hero, { Duration: 3, Magnitude: 2 });
			hero.Stats.SetBase("Attack", 0);
			hero.Kill();
			clock.Step(3);
			settle();
			expect(deaths[0][0]).to.equal(hero);
		});

		it("can drain for its source", () => {
			const { clock, hero, foe } = party();
			hero.Stats.Pools.Health.Set(100);
			const Triggers = [
				{ When: "Tick", Actions: [{ Heal: { EventScaling: { Dealt: 0.5 } }, On: "Target" }] },
			] as const;
			foe.ApplyEffect(effect({ Duration: 3, Period: 1, ...damage(4), Triggers }), hero);
			clock.Step(3);
			expectSame([healthOf(foe), healthOf(hero)], [988, 106]);
		});

		it("turns five strikes into a rupture, and two ruptures into a disarm", () => {
			const { hero, foe } = party();
			const disarm = effect({ Duration: 5, Tags: ["Disarmed"] });
			const rupture = effect({
				MaxStacks: 2,
				Triggers: [{ When: "Applied", If: { Stacks: 2 }, Actions: [{ Effect: disarm }] }],
			});
			const wound = effect({
				Id: "Wound",
				MaxStacks: 5,
				Triggers: [{ When: "Applied", If: { Stacks: 5 }, Actions: [{ Effect: rupture }, { Remove: "Wound" }] }],
			});
			hero.ApplyEffect(passive("HitDealt", [{ Effect: wound }]));
			for (let left = 9; left > 0; left--) hero.UseSkill(Strike, foe);
			expectSame([foe.HasTag("Disarmed"), foe.GetStacks(wound)], [false, 4]);
			hero.UseSkill(Strike, foe);
			expectSame([foe.HasTag("Disarmed"), foe.GetStacks(wound)], [true, 0]);
		});

		it("waits for a Batch to be whole, and never runs if that is taken back", () => {
			const { hero, foe } = party();
			const sting = passive("Applied", [damage(5)]);
			foe.Stats.Batch(() => {
				foe.ApplyEffect(sting, hero);
				expect(healthOf(foe)).to.equal(1000);
			});
			expect(healthOf(foe)).to.equal(995);
			expect(() => foe.Stats.Batch(() => error(foe.ApplyEffect(sting, hero)!.Id))).to.throw(sting.Id);
			expect(healthOf(foe)).to.equal(995);
		});
	});
};
