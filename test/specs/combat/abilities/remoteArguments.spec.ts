import { Workspace } from "@rbxts/services";
import { defineItem } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, learn, manaOf, moveTo, party } from "../party";
import { complaintsFrom, create, expectSame, untyped } from "../../helpers";

const NAN = 0 / 0;
const UNSOUND: defined[] = [
	NAN,
	-math.huge,
	new Vector3(NAN, 0, 0),
	new Vector3(0, math.huge, 0),
	new Vector2(0, NAN),
	new CFrame(0, 0, NAN),
	new Ray(Vector3.zero, new Vector3(NAN, 0, 0)),
	new Color3(math.huge, 0, 0),
	new UDim2(NAN, 0, 0, 0),
	{ Aim: [1, NAN] },
];

/** All that a remote can carry, and that names no unit. */
function junk(): defined[] {
	const destroyed = create("Part");
	destroyed.Destroy();
	const tables = [{}, [1], { Id: {} }, { Id: NAN }, { world: {} }, { X: 0, Y: 0, Z: 0 }, { Instance: Workspace }];
	return [
		...UNSOUND,
		...tables,
		true,
		false,
		0,
		"",
		"Foe",
		"\xff",
		buffer.create(1),
		Enum.Material.Neon,
		new CFrame(),
		game,
		destroyed,
	];
}

export = () => {
	describe("junk from a client", () => {
		it("is Unknown as a skill or an item", () => {
			const { hero, foe } = party();
			hero.AddItem(defineItem({ Id: "Bomb", Actions: [damage(5)] }));
			for (const value of junk())
				expectSame([hero.UseSkill(value, foe).Reason, hero.UseItem(value, foe).Reason], ["Unknown", "Unknown"]);
			expect(hero.UseSkill(undefined).Reason).to.equal("Unknown");
		});

		it("is refused as a target, at no cost", () => {
			const { hero, foe } = party();
			const stranger = party().foe;
			const aims = [
				{},
				{ Area: { Radius: 1e9 } },
				{ Targets: "Ally" },
				{ Targets: "Dead" },
				{ CastTime: 1 },
			] as const;
			for (const aim of aims) {
				const skill = learn(hero, [damage(5)], { Cost: { Mana: 1 }, ...aim });
				for (const value of [stranger, stranger.Instance, ...junk()])
					expectSame(
						[hero.CheckSkill(skill, untyped(value)), hero.UseSkill(skill, value).Reason],
						["Target", "Target"],
					);
			}
			expect(hero.UseSkill(learn(hero, [damage(5)]), Vector3.zero).Reason).to.equal("Target");
			expectSame([manaOf(hero), healthOf(foe), healthOf(stranger)], [1000, 1000, 1000]);
		});

		it("does not move an area around its user, nor pass for a place in range", () => {
			const { hero, foe } = party();
			moveTo(foe, 100);
			const nova = learn(hero, [damage(5)], { Targets: "Enemy", Area: { Radius: 5, Around: "Self" } });
			const meteor = learn(hero, [damage(5)], { Targets: "Enemy", Range: 50, Area: { Radius: 5 } });
			for (const value of [foe, new Vector3(100, 0, 0), new Vector3(3e38, 3e38, 0), ...junk()]) {
				hero.UseSkill(nova, value);
				expect(hero.UseSkill(meteor, value).Succeeded).to.equal(false);
			}
			expect(healthOf(foe)).to.equal(1000);
		});

		it("is never delivered to", () => {
			const { hero } = party();
			for (const Area of [false as const, { Radius: 1e9 }]) {
				const use = hero.UseSkill(
					learn(hero, [damage(5)], { Delivery: { Duration: 9 }, Area: Area || undefined }),
				);
				for (const value of [party().foe, ...junk()]) expect(use.Deliver(value)).to.equal(false);
				expectSame([use.Deliver(undefined), use.Hits], [false, []]);
			}
		});

		it("is refused as Data if it holds NaN or an infinity, or is too deep", () => {
			const { hero, foe } = party();
			const skill = learn(hero, []);
			const deep = table.create(100, 0).reduce<object>((inner) => [inner], []);
			for (const Data of [deep, ...UNSOUND])
				expectSame([Data, hero.UseSkill(skill, foe, { Data }).Reason], [Data, "Data"]);
			for (const options of [5, "Data", [1], { Dat: 1 }])
				expect(hero.UseSkill(skill, foe, untyped(options)).Reason).to.equal("Data");
			const Data = {
				Name: "nan",
				Part: create("Part", "inf"),
				Aim: new CFrame(1, 2, 3),
				Kind: Enum.InfoType.Asset,
			};
			expect(hero.UseSkill(skill, foe, { Data }).Data).to.equal(Data);
		});

		it("is refused where it breaks the game's own check", () => {
			const { hero, foe } = party();
			const skill = learn(hero, [damage(5)], { If: ({ Data }) => (Data as { Power: number }).Power <= 3 });
			complaintsFrom(() => {
				for (const Data of junk()) expect(hero.UseSkill(skill, foe, { Data }).Succeeded).to.equal(false);
			});
			expect(healthOf(foe)).to.equal(1000);
		});
	});
};
