import { ServerStorage } from "@rbxts/services";
import { Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, Member, moveTo, party } from "../party";
import { complaintsFrom, create, expectContains, expectRefusal, expectSame, folder, untyped } from "../../helpers";
import { eitherWay } from "../../helpers/lifetimes";

const names = (units: readonly Unit[]) => units.map((unit) => unit.Instance.Name).join(" ");
const struck = ({ Hits }: { Hits: ReadonlyArray<{ Target: Unit }> }) => names(Hits.map(({ Target }) => Target));

export = () => {
	describe("an area", () => {
		it("takes in every unit that Targets allows, the nearest first, up to its Limit", () => {
			const { hero, foe, addFoe } = party();
			moveTo(foe, 50);
			addFoe("Edge", 58);
			addFoe("Out", 58.01);
			addFoe("Near", 47);
			addFoe("Dead", 51).Kill();
			const blast = (Area: { Radius: number; Limit?: number }, target: unknown) =>
				struck(hero.UseSkill(learn(hero, [damage(1)], { Targets: "Enemy", Area }), target));
			expect(blast({ Radius: 8 }, foe)).to.equal("Foe Near Edge");
			expect(blast({ Radius: 8, Limit: 2 }, new Vector3(56, 0, 0))).to.equal("Edge Out");
			expect(blast({ Radius: 8 }, new Vector3(0, 0, 0))).to.equal("");
		});

		it("heals allies around its user, who needs no target, or raises the dead", () => {
			const { hero, ally, foe } = party();
			for (const unit of [hero, ally, foe]) unit.Stats.Pools.Health.Set(100);
			const Area = { Radius: "Attack", Around: "Self" } as const;
			hero.UseSkill(learn(hero, [{ Heal: { Amount: 5 } }], { Targets: "Ally", Area }));
			expectSame([hero, ally, foe].map(healthOf), [105, 105, 100]);
			for (const unit of [ally, foe]) unit.Kill();
			hero.UseSkill(learn(hero, [{ Revive: 1, If: { Enemy: false } }], { Targets: "Dead", Area }));
			expectSame([hero, ally, foe].map(healthOf), [105, 500, 0]);
		});

		it("is a cone about its user's facing", () => {
			const { hero, foe, addFoe } = party();
			moveTo(foe, 0, -9);
			addFoe("Edge", 5, 5);
			addFoe("Wide", 5, 5.1);
			(addFoe("Tall").Instance as Part).Position = new Vector3(1, 8, 0);
			addFoe("Behind", -1);
			(hero.Instance as Part).CFrame = CFrame.lookAt(Vector3.zero, new Vector3(1, 0, 0));
			const cleave = learn(hero, [damage(1)], {
				Targets: "Enemy",
				Area: { Radius: 10, Angle: 90, Around: "Self" },
			});
			expect(struck(hero.UseSkill(cleave))).to.equal("Edge Tall");
		});

		it("runs an action on Self once, with the sums, and spares only the unit that is immune", () => {
			const { hero, foe, addFoe } = party();
			const [mark, others] = [effect({}), [addFoe("A", 1), addFoe("B", 2)]];
			hero.Stats.Pools.Health.Set(100);
			foe.AddDamageModifier({ Direction: "Incoming", Immune: true });
			const drain = learn(
				hero,
				[damage(10), { Effect: mark }, { Heal: { Amount: 1, EventScaling: { Dealt: 1 } }, On: "Self" }],
				{
					Targets: "Enemy",
					Area: { Radius: 5 },
				},
			);
			hero.UseSkill(drain, foe);
			expectSame([healthOf(hero), [foe, ...others].map((unit) => unit.GetStacks(mark))], [121, [0, 1, 1]]);
		});

		it("keeps Range to its centre, and is found anew at each period of a channel", () => {
			const { clock, hero, foe } = party();
			const rain = learn(hero, [damage(1)], {
				Targets: "Enemy",
				Range: 30,
				Area: { Radius: 5 },
				Channel: { Duration: 3, Period: 1 },
			});
			expectSame(
				[hero.UseSkill(rain, new Vector3(31, 0, 0)).Reason, hero.UseSkill(rain).Reason],
				["Range", "Target"],
			);
			hero.UseSkill(rain, new Vector3(30, 0, 0));
			clock.Step(1);
			moveTo(foe, 34);
			clock.Step(2);
			expect(healthOf(foe)).to.equal(998);
		});
	});

	describe("finding units", () => {
		eitherWay(it, "CollidingPartsAreQueried")("goes by pivots, whatever a unit's parts are like", () => {
			const { world } = party();
			const model = (name: string, x: number, shape: (part: Part, model: Model) => void) => {
				const made = create("Model", name);
				shape(create("Part", "Body", made), made);
				made.PivotTo(new CFrame(x, 0, 0));
				return world.AddUnit(made, Member);
			};
			model("Giant", 111, (part) => (part.Size = Vector3.one.mul(30)));
			model(
				"Hovering",
				101,
				(part, made) => ([made.WorldPivot, part.Position] = [new CFrame(), new Vector3(7, 0, 0)]),
			);
			model(
				"Kite",
				102,
				(part, made) => ([made.WorldPivot, part.Position] = [new CFrame(), new Vector3(0, 90, 0)]),
			);
			model("Ghost", 103, (part) => ([part.CanCollide, part.CanQuery] = [false, false]));
			model("Shy", 103.5, (part) => (part.CanQuery = false));
			model("Empty", 104, (part) => part.Destroy());
			model("Stored", 100, (_, made) => (made.Parent = ServerStorage));
			world.AddUnit(folder(), Member);
			const near = (radius: number) => names(world.GetUnitsNear(new Vector3(100, 0, 0), radius));
			expectSame([near(1), near(10)], ["Hovering", "Hovering Kite Ghost Shy Empty"]);
			expect(near(math.huge)).to.equal("Hovering Kite Ghost Shy Empty Giant Hero Ally Foe");
		});

		it("leaves out a unit at NaN, and another world's", () => {
			const { world, hero, foe } = party();
			party();
			moveTo(foe, 0 / 0);
			expect(names(world.GetUnitsNear(Vector3.zero, 100))).to.equal("Hero Ally");
			expectSame(world.GetUnitsNear(new Vector3(0 / 0, 0, 0), 100), []);
			expect(struck(foe.UseSkill(learn(foe, [damage(1)], { Area: { Radius: 9, Around: "Self" } })))).to.equal("");
			expectRefusal(() => world.GetUnitsNear(untyped(hero), 1), "a Vector3");
			expectRefusal(() => world.GetUnitsNear(Vector3.zero, 0 / 0), "radius");
		});

		it("gives the innermost unit that an instance is inside of", () => {
			const { world, hero } = party();
			const hat = create("Part", "Hat", folder("Gear", hero.Instance));
			const pet = world.AddUnit(create("Part", "Pet", hat), Member);
			const found = [hat, create("Part", "Tail", pet.Instance), folder(), untyped(5)].map(
				(instance) => world.FindUnit(instance)?.Instance.Name ?? "none",
			);
			expectSame(found, ["Hero", "Pet", "none", "none"]);
		});

		it("takes positions from a game that keeps them, for Range too", () => {
			const places = new Map<Unit, Vector3>();
			for (const FindNear of [false as const, () => [...places].map(([unit]) => unit)]) {
				const Positions = { Locate: (unit: Unit) => places.get(unit), FindNear: FindNear || undefined };
				const { world, hero, foe } = party({ Positions });
				places.set(hero, new Vector3(500, 0, 0)).set(foe, new Vector3(503, 0, 4));
				expect(names(world.GetUnitsNear(new Vector3(503, 0, 3), 5))).to.equal("Foe Hero");
				expectSame(
					[4.9, 5].map((Range) => hero.UseSkill(learn(hero, [], { Range }), foe).Succeeded),
					[false, true],
				);
			}
		});

		it("reports a position that fails, and finds the other units", () => {
			const Locate = ({ Instance }: Unit) => (Instance.Name === "Ally" ? error("lost") : Vector3.zero);
			const { world } = party({ Positions: { Locate } });
			const complaints = complaintsFrom(() =>
				expect(names(world.GetUnitsNear(Vector3.zero, 1))).to.equal("Hero Foe"),
			);
			expectContains(complaints[0], "Positions.Locate failed", "lost");
		});
	});
};
