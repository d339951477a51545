import { UnitView } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, Member, party, passive, Strike } from "../party";
import { expectRefusal, expectSame, own, record, settle } from "../../helpers";

export = () => {
	describe("Preview", () => {
		function crowded() {
			const { world, hero, foe } = party();
			hero.Stats.AddStat("Lifesteal", 0.5);
			hero.Stats.Pools.Health.Set(490);
			hero.AddDamageModifier({ Direction: "Outgoing", Multiply: 3, Uses: 1 });
			foe.Stats.AddStat("Defense", 100);
			foe.Stats.AddStat("Reflection", 0.1);
			foe.AddShield({ Amount: 20 });
			return { world, hero, foe };
		}

		it("gives the hit that Damage then deals", () => {
			for (const Amount of [0, 10, 100, 1000, { Fire: 30, Ice: 7 }]) {
				const { world, hero, foe } = crowded();
				const request = { Source: hero, Target: foe, Amount };
				const figures = (hit: object) => ({ ...hit, Source: undefined, Target: undefined });
				expectSame(figures(world.Preview(request)), figures(world.Damage(request)));
			}
		});

		it("changes and fires nothing, and runs no hook or trigger", () => {
			const { world, hero, foe } = crowded();
			foe.ApplyEffect(passive("HitTaken", [damage(5)]));
			settle();
			const calls = [record(world.HitResolved), record(foe.Instance.AttributeChanged)];
			world.AddHook("Damage", () => error("a hook ran"));
			expect(world.Preview({ Source: hero, Target: foe, Amount: 1e4 }).Killed).to.equal(true);
			settle();
			expectSame([calls, healthOf(hero), healthOf(foe), foe.GetAttackers(1)], [[[], []], 490, 1000, []]);
		});

		it("draws no dice, and tells the chance", () => {
			const fight = (previews: boolean) => {
				const { world, hero, foe } = party();
				for (const stat of ["CritChance", "Variance", "Accuracy"]) hero.Stats.AddStat(stat, 0.5);
				foe.AddDamageModifier({ Direction: "Incoming", Multiply: 0.5, If: { Chance: 0.5 } });
				const request = { Source: hero, Target: foe, Amount: 10 };
				return table.create(20, 0).map(() => {
					const seen = previews ? world.Preview(request) : undefined;
					if (seen) expectSame([seen.Dealt, seen.HitChance, seen.Critical], [10, 0.5, false]);
					return world.Damage(request).Dealt;
				});
			};
			expectSame(fight(true), fight(false));
		});

		it("says why a hit would fail", () => {
			const { world, hero, ally, foe } = party();
			foe.AddImmunity("Spell");
			expect(world.Preview({ Source: hero, Target: ally, Amount: 1 }).Outcome).to.equal("Friendly");
			expect(world.Preview({ Target: foe, Amount: 1, Tags: ["Spell"] }).Outcome).to.equal("Immune");
			expectRefusal(() => world.Preview({ Target: foe, Amount: -1 }), "Preview", "Amount");
		});
	});

	describe("a hit in flight", () => {
		it("lands with its source's stats, though that is stunned, dead or gone", () => {
			const { world, hero, foe } = party();
			hero.Stats.AddStat("PhysicalDamage", 2);
			const dealt = (InFlight: boolean) => world.Damage({ Source: hero, Target: foe, Amount: 5, InFlight }).Dealt;
			hero.AddTag("Stunned");
			expectSame([dealt(false), dealt(true)], [0, 10]);
			hero.Kill();
			expectSame([dealt(false), dealt(true)], [0, 10]);
			hero.Destroy();
			expect(dealt(true)).to.equal(10);
		});
	});

	describe("a unit", () => {
		const names = (units: Array<{ Instance: Instance }>) => units.map((unit) => unit.Instance.Name);

		it("lists the units whose hits have landed lately, the newest first", () => {
			const { clock, world, hero, ally, foe, addFoe } = party();
			hero.UseSkill(Strike, foe);
			clock.Step(3);
			foe.ApplyEffect(effect({ Duration: 1, Period: 1, ...damage(1) }), ally);
			addFoe("Friend").UseSkill(Strike, foe);
			foe.UseSkill(Strike, foe);
			world.Damage({ Target: foe, Amount: 1 });
			clock.Step(2);
			expectSame([names(foe.GetAttackers(5)), names(foe.GetAttackers(4))], [["Ally", "Hero"], ["Ally"]]);
			world.Damage({ Source: hero, Target: foe, Amount: 1e4 });
			expectSame(names(foe.GetAttackers(math.huge)), ["Hero", "Ally"]);
			hero.Destroy();
			expectSame([names(foe.GetAttackers(5)), hero.IsDestroyed(), foe.IsDestroyed()], [["Ally"], true, false]);
			expectRefusal(() => foe.GetAttackers(-1), "seconds");
		});

		it("knows its enemies", () => {
			const { hero, ally, foe } = party();
			expectSame([hero.IsEnemy(foe), hero.IsEnemy(ally), hero.IsEnemy(hero)], [true, false, false]);
			for (const unit of [hero, ally]) unit.SetTeam(undefined);
			expectSame([hero.IsEnemy(ally), hero.IsEnemy(hero)], [true, false]);
		});

		it("sets a cooldown, which its view shows", () => {
			const { clock, hero, foe } = party();
			const view = own(new UnitView(hero.Instance, Member, { Clock: clock }));
			hero.SetCooldown(Strike, 4);
			hero.SetCooldown("Unlearnt", 4);
			clock.Step(1);
			expectSame(
				[hero.UseSkill(Strike, foe).Reason, view.GetCooldown(Strike), view.HasSkill("Unlearnt")],
				["Cooldown", 3, false],
			);
			expectRefusal(() => hero.SetCooldown(Strike, 0 / 0), "seconds");
		});

		it("tells of each skill that goes off, with its hits", () => {
			const { hero, foe } = party();
			const seen = new Array<unknown[]>();
			hero.SkillUsed.Connect((use, skill) => seen.push([skill.Id, use.Hits.size(), use.Target === foe]));
			hero.UseSkill(Strike, foe);
			hero.UseSkill(Strike);
			hero.UseSkill(learn(hero, [], { Chance: 0 }), foe);
			settle();
			expectSame(seen, [["Strike", 1, true]]);
		});
	});
};
