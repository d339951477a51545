import { Action, SkillSpec, SkillUse } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, moveTo, party } from "../party";
import { create, expectRefusal, expectSame, untyped } from "../../helpers";

function archery(more?: Partial<SkillSpec>, actions: Action[] = [{ Damage: { Scaling: { Attack: 3 } } }]) {
	const all = party();
	const arrow = learn(all.hero, actions, { Targets: "Enemy", Delivery: { Duration: 2 }, ...more });
	return { ...all, shoot: (target?: unknown) => all.hero.UseSkill(arrow, target) };
}

export = () => {
	describe("a delivery", () => {
		it("lands once on a foe whose two parts it touches, after its archer has died", () => {
			const { hero, foe, shoot } = archery();
			const use = shoot();
			hero.Kill();
			const touches = ["Head", "Arm"].map((name) => use.Deliver(create("Part", name, foe.Instance)));
			expectSame([touches, healthOf(foe), use.Hits.size()], [[true, false], 970, 1]);
		});

		it("has its user's numbers at use, for its effects too, though the user has gone", () => {
			const burn = effect({ Duration: 1, Period: 1, Damage: { Scaling: { Attack: 1 } } });
			const { clock, hero, foe, shoot } = archery({}, [
				{ Damage: { Scaling: { Attack: 3, Mana: 0.001 } } },
				{ Effect: burn },
			]);
			const rage = hero.AddDamageModifier({ Direction: "Outgoing", Multiply: 2 });
			const use = shoot();
			rage.Destroy();
			hero.Stats.SetBase("Attack", 0);
			hero.Stats.Pools.Mana.Set(0);
			hero.Destroy();
			expect(use.Deliver(foe)).to.equal(true);
			clock.Step(1);
			expect(healthOf(foe)).to.equal(1000 - 62 - 20);
		});

		it("spends a next-hit bonus once, however many are in flight", () => {
			const { hero, foe, shoot } = archery();
			hero.AddDamageModifier({ Direction: "Outgoing", Multiply: 2, Uses: 1 });
			for (const use of [shoot(), shoot()]) use.Deliver(foe);
			expect(healthOf(foe)).to.equal(910);
		});

		it("goes only as Targets, Limit, Range and Duration allow", () => {
			const { clock, hero, ally, foe, addFoe, shoot } = archery({
				Range: 20,
				Delivery: { Duration: 2, Limit: 2 },
			});
			const [far, second, third] = [addFoe("Far", 21), addFoe("Second", 20), addFoe("Third")];
			const [use, late] = [shoot(), shoot()];
			moveTo(hero, 21);
			clock.Step(2);
			expectSame(
				[hero, ally, far, foe, second, third].map((unit) => use.Deliver(unit)),
				[false, false, false, true, true, false],
			);
			clock.Step(0.01);
			expect(late.Deliver(third)).to.equal(false);
		});

		it("runs its opening actions on Self at use, and later ones at each delivery", () => {
			const thrown = new Array<SkillUse>();
			const { clock, hero, foe, addFoe, shoot } = archery({ CastTime: 1 }, [
				{ Run: (use) => thrown.push(use), On: "Self" },
				damage(5),
				{ Damage: { Amount: 1, Pool: "Mana" }, On: "Self" },
			]);
			expect(shoot(new Vector3(1, 2, 3)).Deliver(foe)).to.equal(false);
			clock.Step(1);
			for (const unit of [foe, addFoe("Other")]) thrown[0].Deliver(unit);
			expectSame(
				[thrown.size(), thrown[0].Position, healthOf(foe), manaOf(hero)],
				[1, new Vector3(1, 2, 3), 995, 998],
			);
		});

		it("bursts where it lands if it has an Area, and reaches each unit once", () => {
			const { foe, addFoe, shoot } = archery({ Area: { Radius: 5 } });
			const [near, far] = [addFoe("Near", 4), addFoe("Far", 9)];
			const use = shoot();
			expectSame([use.Deliver(foe), use.Deliver(new Vector3(6, 0, 0)), use.Deliver(far)], [true, true, false]);
			expectSame([foe, near, far].map(healthOf), [970, 970, 970]);
		});

		it("gives false for a use that was refused, failed or has no Delivery", () => {
			const { hero, foe, shoot } = archery({ Chance: 0, Cooldown: 1 });
			const uses = [shoot(), shoot(), hero.UseSkill(learn(hero, []), foe)];
			expectSame([uses.map((use) => use.Deliver(foe)), healthOf(foe)], [[false, false, false], 1000]);
			expectRefusal(() => (untyped(uses[0]) as { Deliver: Callback }).Deliver(foe), "Deliver");
		});
	});
};
