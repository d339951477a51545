// The numbers are those of WCS's skill and character specs.
import { defineItem, defineSkill, type Unit, UnitView } from "../../../../src";
import { fighter, healthOf } from "../fixtures";
import { damage, effect, learn, party } from "../party";
import { expectSame, own, record, settle } from "../../helpers";
import { attackOf } from "./pieces";
import { MANY } from "./stacking";

export = () => {
	/** A skill that keeps its user busy for a second. */
	const slow = (unit: Unit) => learn(unit, [{ Wait: 1 }], { Targets: "Self" });
	const idsOf = (unit: Unit) => unit.GetSkills().map(({ Id }) => Id);

	function scene() {
		const { clock, hero, foe } = party();
		return { clock, hero, foe, view: own(new UnitView(hero.Instance, fighter(), { Clock: clock })) };
	}

	describe("a unit's skills", () => {
		it("are ready once they are learnt", () => {
			const { hero } = party();
			expect(hero.CheckSkill(learn(hero, []), hero)).to.equal(undefined);
		});

		it("are found by their definitions and by their ids", () => {
			const { hero } = party();
			const Wave = learn(hero, [], { Id: "Wave", Targets: "Self" });
			expectSame([hero.GetSkills().includes(Wave), hero.UseSkill("Wave").Succeeded], [true, true]);
		});

		it("have names", () => {
			const { hero } = party();
			learn(hero, [], { Id: "Wave" });
			expectSame(idsOf(hero), ["Mend", "Strike", "Wave"]);
		});

		it("can be picked out by family", () => {
			const { hero } = party();
			const Spell = { Tags: ["Spell"], Cooldown: 1 };
			const Bolt = learn(hero, [damage(5)], Spell);
			expectSame(
				hero.GetSkills().filter(({ Tags = [] }) => Tags.includes("Spell")),
				[Bolt],
			);
		});

		it("can be forgotten one at a time", () => {
			const { hero, view } = scene();
			const Wave = learn(hero, []);
			settle();
			const changes = record(view.Changed);
			expect(view.HasSkill(Wave)).to.equal(true);
			hero.RemoveSkill(Wave);
			settle();
			expectSame([view.HasSkill(Wave), hero.CheckSkill(Wave, hero), changes.size()], [false, "Unknown", 1]);
		});

		it("can all be forgotten", () => {
			const { hero } = party();
			for (const skill of hero.GetSkills()) hero.RemoveSkill(skill);
			expectSame(idsOf(hero), []);
		});

		it("are heard to come, start, end and go", () => {
			const { clock, hero, view } = scene();
			const [changes, starts, ends] = [record(view.Changed), record(hero.SkillUsed), record(hero.CastEnded)];
			const Wave = slow(hero);
			settle();
			expect(changes.size()).to.equal(1);
			hero.UseSkill(Wave);
			clock.Step(1);
			settle();
			changes.clear();
			hero.RemoveSkill(Wave);
			settle();
			expectSame([starts.size(), ends.size(), changes.size()], [1, 1, 1]);
		});

		it("can set things up when they are given, and act when they are used", () => {
			const { hero, foe } = party();
			const Lunge = defineSkill({ Id: "Lunge", Actions: [damage(5)] });
			hero.Equip(
				defineItem({
					Id: "Foil",
					Slot: "Hand",
					Skills: [Lunge],
					Tags: ["Fencer"],
					Modifiers: { Attack: { Flat: 1 } },
				}),
			);
			hero.UseSkill(Lunge, foe);
			expectSame([hero.HasTag("Fencer"), attackOf(hero), healthOf(foe)], [true, 11, 995]);
		});
	});

	describe("a skill that takes time", () => {
		it("is heard to start, and is under way", () => {
			const { hero } = party();
			const [Wave, starts] = [slow(hero), record(hero.SkillUsed)];
			hero.UseSkill(Wave);
			settle();
			expectSame([starts.size(), hero.GetCast()?.Id], [1, Wave.Id]);
		});

		it("keeps another from starting", () => {
			const { hero } = party();
			const [First, Second] = [slow(hero), slow(hero)];
			hero.UseSkill(First);
			expectSame([hero.UseSkill(Second).Reason, hero.GetCast()?.Id], ["Busy", First.Id]);
		});

		it("lets another start, if its time is an effect's", () => {
			const { hero } = party();
			const [First, Second] = [learn(hero, [{ Effect: effect({ Duration: 1, Tags: ["Humming"] }) }]), slow(hero)];
			hero.UseSkill(First, hero);
			hero.UseSkill(Second);
			expectSame([hero.HasTag("Humming"), hero.GetCast()?.Id], [true, Second.Id]);
		});

		it("is heard to end when it is stopped", () => {
			const { hero } = party();
			const ends = record(hero.CastEnded);
			hero.UseSkill(slow(hero));
			hero.Interrupt();
			settle();
			expectSame([ends.size(), hero.GetCast() === undefined], [1, true]);
		});

		it("does no more once it is stopped", () => {
			const { clock, hero, foe } = party();
			hero.UseSkill(learn(hero, [damage(1), { Wait: 5 }, damage(10)]), foe);
			hero.Interrupt();
			clock.Step(5);
			expect(healthOf(foe)).to.equal(999);
		});

		it("can tidy up as it ends", () => {
			const { clock, hero } = party();
			const Glow = effect({ Tags: ["Glowing"] });
			hero.UseSkill(learn(hero, [{ Effect: Glow }, { Wait: 1 }, { Remove: Glow }]), hero);
			expect(hero.HasTag("Glowing")).to.equal(true);
			clock.Step(1);
			expect(hero.HasTag("Glowing")).to.equal(false);
		});
	});

	describe("a skill", () => {
		it("can use a number that it is given (with a function)", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [{ Damage: { Amount: ({ Data }) => Data as number } }]), foe, { Data: 10 });
			expect(healthOf(foe)).to.equal(990);
		});

		it("can refuse what is not a number (with a function)", () => {
			const { hero } = party();
			const Count = learn(hero, [{ Wait: 1 }], { If: ({ Data }) => typeIs(Data, "number") });
			expectSame(
				[hero.UseSkill(Count, hero, { Data: "" }).Reason, hero.GetCast() === undefined],
				["Condition", true],
			);
		});

		it("can keep a number where clients see it", () => {
			const { hero, view } = scene();
			const Load = learn(hero, [{ Effect: effect({ MaxStacks: MANY }), Stacks: 5 }]);
			settle();
			const changes = record(view.Changed);
			expectSame(view.GetEffects(), []);
			hero.UseSkill(Load, hero);
			settle();
			expectSame([view.GetEffects()[0].Stacks, changes.size()], [5, 1]);
		});

		it("shows when its cooldown will end", () => {
			const { clock, hero, view } = scene();
			const Dash = learn(hero, [], { Cooldown: 2 });
			expect(hero.GetCooldown(Dash)).to.equal(0);
			hero.UseSkill(Dash, hero);
			settle();
			expect(view.GetReadyAt(Dash)).to.equal(clock.Now() + 2);
		});

		it("is not held, unless it says so", () => {
			const { hero } = party();
			const Wave = learn(hero, []);
			hero.UseSkill(Wave, hero);
			expectSame([Wave.Hold === undefined, hero.Release()], [true, false]);
		});

		it("can be held", () => {
			const { hero } = party();
			hero.UseSkill(learn(hero, [], { Hold: { Max: 5 } }), hero);
			expect(hero.Release()).to.equal(true);
		});

		it("can be held for a time that changes", () => {
			const { clock, hero } = party();
			hero.Stats.AddStat("Breath", 1);
			const Draw = learn(hero, [], { Hold: { Max: "Breath" } });
			hero.Stats.SetBase("Breath", 5);
			hero.UseSkill(Draw, hero);
			expect(hero.GetCast()!.EndsAt).to.equal(clock.Now() + 5);
		});
	});
};
