// The numbers are those of WCS's character and moveset specs.
import { CollectionService } from "@rbxts/services";
import { defineItem, defineSkill, loadCombatData, type Unit, UnitView } from "../../../../src";
import { UNIT_TAG } from "../../../../src/combat/published/keys";
import { fighter, healthOf } from "../fixtures";
import { effect, party } from "../party";
import { create, expectRefusal, expectSame, own, record, settle } from "../../helpers";

export = () => {
	function character(stats?: Record<string, number>) {
		const [{ world }, model] = [party(), create("Model")];
		const humanoid = create("Humanoid", "Humanoid", model);
		const unit: Unit = world.AddUnit(model, fighter(stats));
		unit.BindHumanoid();
		return { world, model, unit, humanoid };
	}

	/** The calls of one of the game's signals, until the spec ends. */
	function heard(signal: RBXScriptSignal<(instance: Instance) => void>) {
		const instances = new Array<Instance>();
		const connection = signal.Connect((instance) => instances.push(instance));
		own({
			Destroy() {
				connection.Disconnect();
			},
		});
		return instances;
	}

	describe("a character", () => {
		const movementOf = (humanoid: Humanoid) => [
			humanoid.WalkSpeed,
			humanoid.JumpPower,
			humanoid.JumpHeight,
			humanoid.AutoRotate,
		];

		it("is made from a model with a Humanoid", () => {
			const { model, unit } = character();
			expect(unit.Instance).to.equal(model);
		});

		it("cannot be made from one without", () => {
			const { hero } = party();
			expectRefusal(() => hero.BindHumanoid(), "a Humanoid");
		});

		it("starts with a Humanoid's movement", () => {
			expectSame(movementOf(character().humanoid), movementOf(create("Humanoid")));
		});

		it("can be given other movement, and kept from turning (with code)", () => {
			const { unit, humanoid } = character({ WalkSpeed: 16, JumpPower: 50, JumpHeight: 7, Turning: 1 });
			unit.Stats.Observe("Turning", (turning) => {
				humanoid.AutoRotate = turning > 0;
			});
			for (const stat of ["WalkSpeed", "JumpPower", "JumpHeight", "Turning"]) unit.Stats.SetBase(stat, 0);
			settle();
			expectSame(movementOf(humanoid), [0, 0, 0, false]);
		});

		it("stands still for as long as a status says", () => {
			const { unit, humanoid } = character();
			const root = unit.ApplyEffect(effect({ Modifiers: { WalkSpeed: { Override: 0 } } }))!;
			expect(humanoid.WalkSpeed).to.equal(0);
			root.Destroy();
			expect(humanoid.WalkSpeed).to.equal(16);
		});

		it("is found from its model", () => {
			const { world, model, unit } = character();
			expect(world.GetUnit(model)).to.equal(unit);
		});

		it("is on a list that the game cannot spoil", () => {
			const { world, unit } = character();
			world.GetUnits().clear();
			expect(world.GetUnits().includes(unit)).to.equal(true);
		});

		it("is heard to come and go", () => {
			const { add } = party();
			settle();
			const came = heard(CollectionService.GetInstanceAddedSignal(UNIT_TAG));
			const went = heard(CollectionService.GetInstanceRemovedSignal(UNIT_TAG));
			const guest = add("Guest", "Blue");
			guest.Destroy();
			settle();
			expectSame([came, went], [[guest.Instance], [guest.Instance]]);
		});

		it("says that it has been destroyed", () => {
			const { model, unit } = character();
			const went = heard(CollectionService.GetInstanceRemovedSignal(UNIT_TAG));
			unit.Destroy();
			settle();
			expectSame([unit.IsDestroyed(), went], [true, [model]]);
		});

		it("has no statuses once it is destroyed, and can use none of the skills that it still lists (by our rule)", () => {
			const { hero } = party();
			hero.ApplyEffect(effect({}));
			hero.Destroy();
			expectSame(
				[hero.GetEffects(), hero.GetSkills().map((skill) => hero.CheckSkill(skill))],
				[[], ["Dead", "Dead"]],
			);
		});
	});

	describe("a fighting style", () => {
		const Chop = defineSkill({ Id: "Chop", Actions: [{ Damage: { Amount: "Force" } }] });
		const Karate = defineItem({ Id: "Karate", Slot: "Style", Skills: [Chop], Modifiers: { Force: { Flat: 10 } } });

		it("can be empty", () => {
			const { hero } = party();
			const Idle = defineItem({ Id: "Idle", Slot: "Style", Skills: [] });
			hero.Equip(Idle);
			expect(hero.GetEquipped("Style")).to.equal(Idle);
		});

		it("gives its skills", () => {
			const { hero } = party();
			hero.Equip(Karate);
			expect(hero.GetSkills().includes(Chop)).to.equal(true);
		});

		it("is found by its name", () => {
			const { Items } = loadCombatData({ items: { Idle: { Slot: "Style", Skills: [] } } });
			expect(Items.Idle.Id).to.equal("Idle");
		});

		it("gives its skills their numbers", () => {
			const { hero, foe } = party();
			hero.Stats.AddStat("Force", 0);
			hero.Equip(Karate);
			hero.UseSkill(Chop, foe);
			expect(healthOf(foe)).to.equal(990);
		});

		it("is heard to be taken up and put down", () => {
			const { hero } = party();
			const view = own(new UnitView(hero.Instance, fighter()));
			const changes = record(view.Changed);
			hero.Equip(Karate);
			settle();
			expectSame([changes.isEmpty(), view.GetEquipped("Style"), view.HasSkill(Chop)], [false, "Karate", true]);
			changes.clear();
			hero.Unequip("Style");
			settle();
			expectSame(
				[changes.isEmpty(), view.GetEquipped("Style") === undefined, view.HasSkill(Chop)],
				[false, true, false],
			);
		});
	});
};
