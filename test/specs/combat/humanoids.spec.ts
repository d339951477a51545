import { CombatWorld, defineEffect, defineItem, Unit } from "../../../src";
import { create, expectNoLeak, expectRefusal, expectSame, join, own, record, settle } from "../helpers";
import { headless, inStudio } from "../helpers/headless";
import { eitherWay } from "../helpers/lifetimes";
import { fighter, healthOf } from "./fixtures";

export = () => {
	function character(stats?: Record<string, number>) {
		const [world, model] = [own(new CombatWorld()), create("Model")];
		create("Part", "HumanoidRootPart", model).Anchored = true;
		const humanoid = create("Humanoid", "Humanoid", model);
		const unit: Unit = world.AddUnit(model, fighter(stats));
		return { world, unit, humanoid, binding: unit.BindHumanoid() };
	}

	describe("a bound Humanoid", () => {
		it("follows the sheet at once", () => {
			const { world, unit, humanoid } = character({ MaxHealth: 5000, WalkSpeed: 20, JumpHeight: 10 });
			expectSame(
				[humanoid.Health, humanoid.MaxHealth, humanoid.JumpHeight, humanoid.UseJumpPower],
				[5000, 5000, 10, false],
			);
			world.Damage({ Target: unit, Amount: 1000 });
			unit.Stats.AddModifier("WalkSpeed", { Percent: -0.5 });
			unit.Stats.SetBase("MaxHealth", 3000);
			expectSame([humanoid.Health, humanoid.MaxHealth, humanoid.WalkSpeed], [3000, 3000, 10]);
			settle();
			expect(healthOf(unit)).to.equal(3000);
		});

		it("passes outside damage and healing back, with no loop or loss", () => {
			const { world, unit, humanoid } = character();
			const changes = record(humanoid.HealthChanged);
			humanoid.TakeDamage(30);
			world.Damage({ Target: unit, Amount: 10 });
			humanoid.Health += 5;
			settle();
			expectSame([healthOf(unit), humanoid.Health, changes.size()], [65, 65, 3]);
			humanoid.MaxHealth = 10;
			settle();
			expectSame([healthOf(unit), humanoid.Health, humanoid.MaxHealth], [65, 65, 100]);
		});

		it("takes outside damage before whatever is done later in that frame", () => {
			const cases: Array<[(unit: Unit) => unknown, number]> = [
				[(unit) => expect(healthOf(unit)).to.equal(40), 40],
				[(unit) => unit.Stats.Pools.Health.Fill(), 100],
				[(unit) => unit.Stats.Pools.Health.Set(50), 50],
				[(unit) => unit.Stats.Batch(() => unit.IsDead()), 40],
			];
			for (const [act, health] of cases) {
				const { unit, humanoid } = character();
				humanoid.TakeDamage(60);
				act(unit);
				settle();
				expectSame([healthOf(unit), humanoid.Health], [health, health]);
			}
		});

		it("does not round the sheet's health to 32 bits", () => {
			const { world, unit } = character({ MaxHealth: 1e9 });
			for (let count = 0; count < 3; count++) world.Damage({ Target: unit, Amount: 1 });
			settle();
			expect(healthOf(unit)).to.equal(1e9 - 3);
		});

		it("dies once, whichever side starts it, and stays dead", () => {
			for (const isOutside of [true, false]) {
				const { world, unit, humanoid } = character();
				const deaths = [record(unit.Died), record(humanoid.Died)];
				unit.AddShield({ Amount: 10 });
				if (isOutside) humanoid.Health = 0;
				else world.Damage({ Target: unit, Amount: 500 });
				task.wait(0.1);
				expectSame([deaths.map((calls) => calls.size()), humanoid.Health, healthOf(unit)], [[1, 1], 0, 0]);
				expectRefusal(() => unit.Revive(), "stays dead");
			}
		});

		it("honours a ForceField, until unbound", () => {
			const { world, unit, humanoid, binding } = character();
			create("ForceField", "ForceField", unit.Instance);
			expect(world.Damage({ Target: unit, Amount: 10 }).Outcome).to.equal("Protected");
			binding.Disconnect();
			expectSame([world.Damage({ Target: unit, Amount: 10 }).Dealt, humanoid.Health], [10, 100]);
		});

		it("honours one wherever TakeDamage does: in the root part, or an ancestor below Workspace", () => {
			const { world, unit, humanoid } = character();
			const [squad, hat] = [create("Model", "Squad"), create("Part", "Hat", unit.Instance)];
			unit.Instance.Parent = create("Folder", "Rank", squad);
			const outcomes = [humanoid.RootPart!, squad, hat, game.Workspace].map((parent) => {
				const field = create("ForceField", "ForceField", parent);
				const before = humanoid.Health;
				humanoid.TakeDamage(1);
				const isSpared = humanoid.Health === before;
				const { Outcome } = world.Damage({ Target: unit, Amount: 1 });
				field.Destroy();
				expect(isSpared).to.equal(Outcome === "Protected");
				return Outcome;
			});
			expectSame(outcomes, ["Protected", "Protected", "Hit", "Hit"]);
		});
	});

	describe("players", () => {
		if (inStudio) SKIP();

		it("get a unit for each character, without the default regeneration", () => {
			for (const KeepHealthScript of [false, true]) {
				const [world, { player }] = [own(new CombatWorld()), join()];
				world.BindPlayers(fighter(), undefined, { Team: "Blue", KeepHealthScript });
				player.LoadCharacter();
				settle();
				const unit = world.GetUnit(player.Character!)!;
				world.Damage({ Target: unit, Amount: 50 });
				task.wait(5.5);
				expectSame([healthOf(unit), unit.GetTeam()], [KeepHealthScript ? 55 : 50, "Blue"]);
				world.Destroy();
				player.Character!.Destroy();
			}
		});

		it("have their unit in every handler of CharacterAdded, whenever it was connected", () => {
			const [world, { player }] = [own(new CombatWorld()), join()];
			const [found, bound] = [new Array<boolean>(), new Array<number>()];
			const look = (model: Model) => found.push(world.GetUnit(own(model)) !== undefined);
			player.CharacterAdded.Connect(look);
			world.BindPlayers(fighter(), () => {
				bound.push(world.GetUnits().size());
			});
			player.CharacterAdded.Connect(look);
			player.CharacterAdded.Connect(() => found.push(world.GetUnits().size() === 1));
			for (let life = 0; life < 2; life++) {
				player.LoadCharacter();
				settle();
			}
			expectSame([found, bound], [table.create(6, true), [1, 1]]);
		});

		eitherWay(it, "DepartedAreDestroyed")("lose each unit once, on respawning and on leaving", () => {
			const [world, player] = [own(new CombatWorld()), headless.Join()];
			const events = new Array<string>();
			world.BindPlayers(fighter(), () => {
				events.push("start");
				return () => events.push("stop");
			});
			for (const step of [
				() => player.LoadCharacter(),
				() => player.LoadCharacter(),
				() => headless.Leave(player),
			]) {
				step();
				task.wait(6);
			}
			expectSame([events, world.GetUnits()], [["start", "stop", "start", "stop"], []]);
		});

		it("get a unit again when their character comes back", () => {
			const [world, { player }] = [own(new CombatWorld()), join()];
			world.BindPlayers(fighter());
			player.LoadCharacter();
			const model = own(player.Character!);
			const hasUnit = [false, true].map((isPresent) => {
				settle();
				model.Parent = isPresent ? game.Workspace : undefined;
				settle();
				return world.GetUnit(model) !== undefined;
			});
			expectSame(hasUnit, [false, true]);
		});

		it("leave no unit, timer or connection after 1,000 respawns and leaving", () => {
			const world = own(new CombatWorld());
			const Regrowth = defineEffect({ Id: "Regrowth", Period: 1, Heal: { Amount: 1 } });
			let [started, cleaned] = [0, 0];
			world.BindPlayers(fighter(), (unit) => {
				started += 1;
				unit.ApplyEffect(Regrowth);
				return () => (cleaned += 1);
			});
			expectNoLeak(() => {
				const player = headless.Join();
				for (const round of $range(1, 1000)) {
					player.LoadCharacter();
					settle();
					if (round % 2 === 1) player.Character!.Parent = undefined;
					settle();
					expect(world.GetUnits().size()).to.equal(1 - (round % 2));
				}
				headless.Leave(player);
			});
			expectSame([started, cleaned, world.GetUnits()], [1000, 1000, []]);
		});
	});

	describe("a Humanoid whose sheet lacks its movement stats", () => {
		const Root = defineEffect({
			Id: "Root",
			Modifiers: { WalkSpeed: { Override: 0 }, JumpHeight: { Multiply: 0 } },
		});

		it("is stopped by an effect, and then has its own numbers again", () => {
			const { unit, humanoid } = character();
			[humanoid.WalkSpeed, humanoid.JumpHeight, humanoid.UseJumpPower] = [16, 8, true];
			const movement = () => [humanoid.WalkSpeed, humanoid.JumpHeight, humanoid.UseJumpPower];
			const root = unit.ApplyEffect(Root)!;
			expectSame(movement(), [0, 0, true]);
			root.Destroy();
			settle();
			expectSame([movement(), unit.Stats.Save().Bases], [[16, 8, true], { MaxHealth: 100 }]);
		});

		it("takes what another script sets as its own number, during an effect or between two", () => {
			const { unit, humanoid } = character();
			const root = unit.ApplyEffect(Root)!;
			humanoid.WalkSpeed = 24;
			settle();
			expect(humanoid.WalkSpeed).to.equal(0);
			root.Destroy();
			expect(humanoid.WalkSpeed).to.equal(24);
			humanoid.WalkSpeed = 30;
			unit.ApplyEffect(Root)!.Destroy();
			settle();
			expectSame([humanoid.WalkSpeed, unit.Stats.Save().Bases], [30, { MaxHealth: 100 }]);
		});

		it("follows gear and effects from before it was bound, once", () => {
			const { unit, humanoid, binding } = character();
			binding.Disconnect();
			humanoid.WalkSpeed = 16;
			unit.Equip(defineItem({ Id: "Boots", Slot: "Feet", Modifiers: { WalkSpeed: { Flat: 4 } } }));
			unit.ApplyEffect(defineEffect({ Id: "Slow", Modifiers: { WalkSpeed: { Percent: -0.5 } } }));
			for (const expected of [10, 10]) {
				unit.BindHumanoid();
				expect(humanoid.WalkSpeed).to.equal(expected);
			}
			unit.RemoveEffect("Slow");
			unit.Unequip("Feet");
			expect(humanoid.WalkSpeed).to.equal(16);
		});

		it("has its own numbers again in a unit made from a clone", () => {
			const { world, unit, humanoid } = character();
			[humanoid.WalkSpeed, humanoid.JumpHeight] = [16, 8];
			unit.ApplyEffect(Root);
			const model = own(unit.Instance.Clone());
			world.AddUnit(model, fighter()).BindHumanoid();
			const copy = model.FindFirstChildOfClass("Humanoid")!;
			expectSame([copy.WalkSpeed, copy.JumpHeight, humanoid.WalkSpeed], [16, 8, 0]);
		});

		it("keeps a number that it was given between two bindings", () => {
			const { unit, humanoid, binding } = character();
			unit.ApplyEffect(Root)!.Destroy();
			binding.Disconnect();
			humanoid.WalkSpeed = 30;
			unit.BindHumanoid();
			settle();
			expect(humanoid.WalkSpeed).to.equal(30);
		});

		it("has its own numbers again once the unit is freed", () => {
			const { unit, humanoid } = character();
			humanoid.WalkSpeed = 16;
			unit.ApplyEffect(Root);
			unit.Destroy();
			expect(humanoid.WalkSpeed).to.equal(16);
		});
	});

	it("gives a Humanoid the movement of the gear that its unit starts with", () => {
		const model = create("Model");
		const humanoid = create("Humanoid", "Humanoid", model);
		const Boots = defineItem({ Id: "Boots", Slot: "Feet", Modifiers: { WalkSpeed: { Flat: 4 } } });
		own(new CombatWorld())
			.AddUnit(model, fighter(), { Equipment: [Boots] })
			.BindHumanoid();
		expect(humanoid.WalkSpeed).to.equal(20);
	});
};
