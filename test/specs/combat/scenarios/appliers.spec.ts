// The numbers are those of ModiBuff's ApplierTests.
import { healthOf } from "../fixtures";
import { effect, learn, manaOf, Mend, party, passive, Strike } from "../party";
import { expectSame } from "../../helpers";
import { attackOf, Disarm, heal, Jab, might, onAttack, repeatUse, tally } from "./pieces";

export = () => {
	describe("an attack", () => {
		it("can carry more damage", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(onAttack([{ Effect: Jab }]));
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(985);
		});

		it("can heal its victim", () => {
			const { world, hero, foe } = party();
			hero.ApplyEffect(onAttack([heal(10)]));
			world.Damage({ Target: foe, Amount: 10 });
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(990);
		});

		it("can carry one effect for each side", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(onAttack([{ Effect: Jab, On: "Self" }]));
			hero.ApplyEffect(onAttack([{ Effect: Jab }]));
			hero.UseSkill(Strike, foe);
			expectSame([healthOf(hero), healthOf(foe)], [495, 985]);
		});
	});

	describe("a skill", () => {
		it("applies its effect to its target", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [{ Effect: Jab }]), foe);
			expect(healthOf(foe)).to.equal(995);
		});

		it("can apply it for mana", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [{ Effect: Jab }], { Cost: { Mana: 5 } }), foe);
			expectSame([manaOf(hero), healthOf(foe)], [995, 995]);
		});

		it("can choose its effect by the target's side", () => {
			const { world, hero, ally, foe } = party();
			const Judgement = learn(hero, [
				{ Effect: Jab, If: { Enemy: true } },
				{ Effect: effect(heal(5)), If: { Enemy: false } },
			]);
			for (const Target of [foe, ally]) world.Damage({ Target, Amount: 5 });
			hero.UseSkill(Judgement, foe);
			expect(healthOf(foe)).to.equal(990);
			hero.UseSkill(Judgement, ally);
			expect(healthOf(ally)).to.equal(500);
		});

		it("can unlock another for five seconds", () => {
			const { clock, hero, foe } = party();
			const Armed = effect({ Duration: 5, Tags: ["Armed"] });
			const Arm = learn(hero, [{ Effect: Armed }], { Targets: "Self" });
			const Fire = learn(hero, [{ Effect: Jab }], { Requires: { Tags: ["Armed"] } });
			hero.UseSkill(Fire, foe);
			hero.UseSkill(Arm);
			hero.UseSkill(Fire, foe);
			expect(healthOf(foe)).to.equal(995);
			clock.Step(5);
			expect(hero.CheckSkill(Fire, foe)).to.equal("Tags");
			expect(hero.GetStacks(Armed)).to.equal(0);
		});
	});

	describe("a tick", () => {
		it("can apply an instant effect each time", () => {
			const { clock, hero, foe } = party();
			foe.ApplyEffect(effect({ Period: 1, Triggers: [{ When: "Tick", Actions: [{ Effect: Jab }] }] }), hero);
			for (const health of [995, 990]) {
				clock.Step(1);
				expect(healthOf(foe)).to.equal(health);
			}
		});

		it("can put a lasting effect on its own holder", () => {
			const { clock, hero } = party();
			const Mark = effect({});
			hero.ApplyEffect(effect({ Period: 1, Triggers: [{ When: "Tick", Actions: [{ Effect: Mark }] }] }), hero);
			expect(hero.GetStacks(Mark)).to.equal(0);
			clock.Step(1);
			expect(hero.GetStacks(Mark)).to.equal(1);
		});
	});

	describe("a chain of effects", () => {
		it("makes attackers bleed, and disarms them at every second fifth wound", () => {
			const { clock, hero, foe } = party();
			const Numbness = tally("Numbness", 2, [{ Effect: Disarm, Duration: 5 }], 10);
			const Wounds = tally("Wounds", 5, [{ Effect: Numbness }]);
			const Bleeding = effect({ Period: 1, Damage: { Amount: 5 } });
			hero.ApplyEffect(passive("HitTaken", [{ Effect: Bleeding }, { Effect: Wounds }]));

			foe.UseSkill(Strike, hero);
			clock.Step(1);
			expect(healthOf(foe)).to.equal(995);
			repeatUse(9, foe, hero);
			expect(foe.HasTag("Disarmed")).to.equal(true);
			clock.Step(1);
			expect(healthOf(foe)).to.equal(990);
			clock.Step(4);
			expect(foe.HasTag("Disarmed")).to.equal(false);
			clock.Step(5);
			repeatUse(5, foe, hero);
			expect(foe.HasTag("Disarmed")).to.equal(false);
		});

		it("rewards five healings and then four attacks, if the healings restored health (by our rule)", () => {
			const { world, hero, ally, foe } = party();
			const Momentum = tally("Momentum", 4, [{ Effect: might(5, { Duration: 10 }) }], 5);
			const Quarry = effect({
				Duration: 5,
				Tags: ["Quarry"],
				Triggers: [{ When: "HitTaken", Actions: [{ Effect: Momentum }] }],
			});
			// The mark comes too late to hear of the attack that leaves it.
			const Hunt = onAttack([
				{ Effect: Momentum, On: "Self", If: { Target: { WithoutTags: ["Quarry"] } } },
				{ Effect: Quarry },
			]);
			const Gratitude = tally("Gratitude", 5, [{ Effect: Hunt, Duration: 60 }], 5);
			ally.ApplyEffect(passive("Healed", [{ Effect: Gratitude }]));

			repeatUse(5, hero, ally, Mend);
			expect(hero.GetStacks(Hunt)).to.equal(0);
			world.Damage({ Target: ally, Amount: 25 });
			repeatUse(5, hero, ally, Mend);
			repeatUse(3, hero, foe);
			expect(attackOf(hero)).to.equal(10);
			hero.UseSkill(Strike, foe);
			expect(attackOf(hero)).to.equal(15);
		});
	});
};
