// The numbers are those of ModiBuff's DispelTests and CallbackEffectTests.
import { healthOf } from "../fixtures";
import { damage, effect, learn, party } from "../party";
import { expectSame } from "../../helpers";

export = () => {
	const burn = (Tags: string[], Duration?: number) => effect({ Tags, Duration, Period: 1, Damage: { Amount: 5 } });
	const brand = (Tags: string[]) => effect({ Tags, Triggers: [{ When: "Applied", Actions: [damage(5)] }] });

	describe("a dispel", () => {
		it("stops damage over time", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(burn(["Ticking"]), hero);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(495);
			hero.Dispel("Ticking");
			clock.Step(1);
			expect(healthOf(hero)).to.equal(495);
		});

		it("stops a timed burn only if it is for timed effects", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(burn(["Ticking", "Timed"], 5), hero);
			for (const tag of ["Stacking", "Timed"]) {
				hero.Dispel(tag);
				clock.Step(1);
				expect(healthOf(hero)).to.equal(495);
			}
		});

		it("takes off a light brand", () => {
			const { hero } = party();
			const Brand = brand(["Light"]);
			hero.ApplyEffect(Brand, hero);
			expect(hero.Dispel("Light")).to.equal(1);
			expect(hero.GetStacks(Brand)).to.equal(0);
		});

		it("must be deep to take off a deep brand", () => {
			const { hero } = party();
			const Brand = brand(["Deep"]);
			hero.ApplyEffect(Brand, hero);
			hero.Dispel("Light");
			expect(hero.GetStacks(Brand)).to.equal(1);
			hero.Dispel("Deep");
			expect(hero.GetStacks(Brand)).to.equal(0);
		});

		it("must be deep to stop a deep burn", () => {
			const { clock, hero } = party();
			const Burn = burn(["Deep"]);
			hero.ApplyEffect(Burn, hero);
			hero.Dispel("Light");
			clock.Step(1);
			expectSame([hero.GetStacks(Burn), healthOf(hero)], [1, 495]);
			hero.Dispel("Deep");
			clock.Step(1);
			expectSame([hero.GetStacks(Burn), healthOf(hero)], [0, 495]);
		});

		it("of the right kind wakes a sleeper", () => {
			for (const depth of ["Light", "Deep"]) {
				const { hero } = party();
				hero.ApplyEffect(effect({ Duration: 5, Tags: ["Asleep", depth] }), hero);
				hero.UseSkill(learn(hero, [{ Dispel: "Stacking" }, { Dispel: "Renewable" }]), hero);
				expect(hero.HasTag("Asleep")).to.equal(true);
				hero.UseSkill(learn(hero, [{ Dispel: "Light" }, { Dispel: "Deep" }]), hero);
				expect(hero.HasTag("Asleep")).to.equal(false);
			}
		});
	});
};
