import { defineItem, EffectSpec } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, Member, moveTo, party } from "../party";
import { create, expectSame, record, settle } from "../../helpers";

function aura(given: Partial<EffectSpec>, Targets: "Ally" | "Enemy" = "Ally", Period?: number) {
	const Effect = effect(given);
	return effect({ Aura: { Radius: 10, Targets, Effect, Period } });
}

const MIGHT = { Id: "Might", Modifiers: { Attack: { Flat: 5 } } };

export = () => {
	describe("an aura", () => {
		it("gives two paladins' +5 once, until both have left", () => {
			const { clock, hero, ally, add } = party();
			const [banner, paladins] = [aura(MIGHT), [hero, add("Second", "Blue")]];
			for (const paladin of paladins) paladin.ApplyEffect(banner);
			expect(ally.Stats.Get("Attack")).to.equal(15);
			const seen = paladins.map((paladin) => {
				moveTo(paladin, 50);
				clock.Step(0.25);
				return ally.Stats.Get("Attack");
			});
			expectSame([seen, hero.Stats.Get("Attack")], [[15, 10], 15]);
		});

		it("takes in its holder only if it is for allies, and follows a change of team", () => {
			const { clock, hero, ally, foe } = party();
			hero.ApplyEffect(aura(MIGHT, "Enemy", 1));
			const stacks = () => [hero, ally, foe].map((unit) => unit.GetStacks("Might"));
			expectSame(stacks(), [0, 0, 1]);
			hero.SetTeam("Red");
			clock.Step(0.99);
			expectSame(stacks(), [0, 0, 1]);
			clock.Step(0.01);
			expectSame(stacks(), [0, 1, 0]);
		});

		it("writes and fires nothing while nobody comes or goes, or a unit passes from one to the next", () => {
			const { clock, hero, ally, foe } = party();
			const chill = aura({ ...MIGHT, Duration: 1, Tags: ["Chilled"] }, "Enemy");
			moveTo(ally, 30);
			for (const tower of [hero, ally]) tower.ApplyEffect(chill);
			settle();
			const [writes, removals] = [record(foe.Instance.AttributeChanged), record(foe.EffectRemoved)];
			clock.Step(10);
			moveTo(foe, 30);
			clock.Step(10);
			settle();
			expectSame([writes, removals.size(), foe.HasTag("Chilled")], [[], 0, true]);
		});

		it("ticks for its holder, and the strongest of several counts", () => {
			const { clock, hero, ally, foe } = party();
			ally.Stats.SetBase("Attack", 3);
			const flames = aura({ Period: 1, Damage: { Scaling: { Attack: 1 } } }, "Enemy");
			for (const unit of [hero, ally]) unit.ApplyEffect(flames);
			clock.Step(2);
			hero.Kill();
			clock.Step(2);
			expect(healthOf(foe)).to.equal(1000 - 20 - 6);
		});

		it("adds a stack for each holder, if its effect stacks", () => {
			const { clock, hero, ally } = party();
			const banner = aura({ ...MIGHT, MaxStacks: 5 });
			for (const unit of [hero, ally]) unit.ApplyEffect(banner);
			clock.Step(5);
			expect(hero.Stats.Get("Attack")).to.equal(20);
			ally.Destroy();
			expect(hero.Stats.Get("Attack")).to.equal(15);
		});

		it("leaves a timed application of its effect to run out", () => {
			const { clock, hero, ally } = party();
			const banner = aura({ ...MIGHT, Duration: 3 });
			hero.ApplyEffect(banner);
			ally.ApplyEffect(banner.Aura!.Effect, hero);
			expect(ally.GetEffects()[0].EndsAt).to.equal(undefined);
			hero.RemoveEffect(banner);
			expectSame([hero.GetEffects(), ally.GetEffects()[0].EndsAt], [[], 3]);
			clock.Step(3);
			expectSame(ally.GetEffects(), []);
		});

		it("comes back after a dispel, an immunity or a death", () => {
			const { clock, hero, ally } = party();
			hero.ApplyEffect(aura(MIGHT));
			const immunity = ally.AddImmunity("Might");
			const steps = [
				() => ally.RemoveEffect("Might"),
				() => immunity.Destroy(),
				() => ally.Kill(),
				() => ally.Revive(),
			];
			const seen = steps.map((step) => {
				step();
				clock.Step(0.25);
				return ally.GetStacks("Might");
			});
			expectSame(seen, [0, 1, 0, 1]);
		});

		it("comes with equipment, from the start, and stops while its wearer is dead", () => {
			const { clock, world, ally } = party();
			const Flag = defineItem({ Id: "Flag", Slot: "Back", Aura: aura(MIGHT).Aura });
			const bearer = world.AddUnit(create("Part"), Member, { Team: "Blue", Equipment: [Flag] });
			const steps = [() => {}, () => bearer.Kill(), () => bearer.Revive(), () => bearer.Unequip("Back")];
			const seen = steps.map((step) => {
				step();
				clock.Step(0.25);
				return ally.GetStacks("Might");
			});
			expectSame(seen, [1, 0, 1, 0]);
		});

		it("never starts in a Batch that is taken back", () => {
			const { clock, hero, foe } = party();
			const flames = aura({ Period: 1, ...damage(5) }, "Enemy");
			expect(() => hero.Stats.Batch(() => hero.ApplyEffect(flames) && error("undo"))).to.throw("undo");
			clock.Step(5);
			expect(healthOf(foe)).to.equal(1000);
		});
	});
};
