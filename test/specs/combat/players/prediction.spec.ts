import { ReplicatedStorage } from "@rbxts/services";
import {
	CombatWorld,
	defineSkill,
	defineStats,
	Skill,
	SkillSpec,
	StatDefinition,
	Unit,
	UnitView,
} from "../../../../src";
import { getAllStored, getStored, setStored } from "../../../../src/storage";
import { create, expectRefusal, expectSame, folder, join, own, record, settle, untyped } from "../../helpers";
import { headless, inStudio } from "../../helpers/headless";

const skill = (Id: string, more: Partial<SkillSpec>) => defineSkill({ Id, Targets: "Self", Actions: [], ...more });
const Bolt = skill("Bolt", { Cost: { Mana: 10 }, Cooldown: 3, CastTime: 1 });
const Jab = skill("Jab", { Cost: { Mana: 10 } });
const Flick = skill("Flick", { Cooldown: 0.4, CastTime: 0.1 });
const Fizzle = skill("Fizzle", { Cost: { Mana: 10 }, Cooldown: 3, Chance: 0 });
const Barred = skill("Barred", { Cost: { Mana: 25 }, Cooldown: 3, CastTime: 1, If: () => false });
const Scaled = skill("Scaled", { Cost: { Mana: { Scaling: { "Mana.Max": 0.2 }, Max: 15 } }, Cooldown: "Recharge" });
const Secret = skill("Secret", { Cost: { Mana: () => 30 }, Cooldown: () => 3 });
const Chant = skill("Chant", { CastTime: 0.3 });
const Skills = [Bolt, Chant, Jab, Flick, Fizzle, Barred, Scaled, Secret];

function mage(Rate = 0) {
	const Pools = { Health: { Max: 100 }, Mana: { Max: 100, Regen: { Rate, Period: 1 / 30 } } };
	const definition = defineStats({ Stats: { Recharge: 6 }, Pools }) as StatDefinition;
	return { definition, unit: own(new CombatWorld()).AddUnit(folder("Mage"), definition, { Skills }) };
}

/** What a view shows from frame to frame, without repeats. */
function film(view: UnitView, shown: Skill) {
	const mana = new Array<number>();
	const [cooling, casting] = [new Array<boolean>(), new Array<boolean>()];
	const note = <T extends defined>(list: T[], value: T) => list[list.size() - 1] !== value && list.push(value);
	view.Stats.Pools.Mana.Observe((value) => {
		note(mana, value);
	});
	const look = () => {
		note(mana, view.Stats.Pools.Mana.Get());
		note(cooling, view.GetCooldown(shown) > 0);
		note(casting, view.GetCast() !== undefined);
	};
	const run = (seconds: number) => {
		for (let left = seconds * 60; left > 0; left--) {
			look();
			task.wait();
		}
	};
	return { mana, cooling, casting, run };
}

/** A client that guesses, and sends its key through a remote. */
function online(latency: number, spread: number, regeneration?: number) {
	const { unit, definition } = mage(regeneration);
	const remote = create("RemoteEvent", "Use", ReplicatedStorage);
	remote.OnServerEvent.Connect((_, id, Key) => unit.UseSkill(id, undefined, { Key }));
	const client = join();
	headless.SetLatency(client.player, latency, spread);
	const view = own(new client.Kit.UnitView(client.find(unit.Instance), definition));
	const outcomes = new Array<string>();
	const use = (used: Skill, isSent = true) => {
		const [guess, refusal] = view.Predict(used);
		if (!guess) return outcomes.push(`${used.Id} cannot: ${refusal}`);
		guess.Settled.Connect((succeeded, reason) => outcomes.push(`${used.Id} ${succeeded ? "done" : reason}`));
		if (isSent) client.find(remote).FireServer(used.Id, guess.Key);
	};
	return { unit, view, use, outcomes };
}

function onEveryNetwork(spec: (latency: number, spread: number) => void) {
	for (const latency of [0, 0.05, 0.25, 0.5]) for (const spread of [1, 2, 8]) spec(latency, spread);
}

export = () => {
	describe("a guess, from 0 to 500 ms each way", () => {
		if (inStudio) SKIP();

		it("shows the cost, cooldown and cast at once, each once, and writes nothing", () => {
			onEveryNetwork((latency, spread) => {
				const { unit, view, use, outcomes } = online(latency, spread);
				const [seen, before] = [film(view, Bolt), view.Instance.GetAttributes()];
				const [casts, changes] = [new Array<{ EndsAt: number }>(), record(view.Changed)];
				view.ObserveCast((cast) => {
					if (cast) casts.push(cast);
				});
				use(Bolt);
				expectSame([view.Stats.Pools.Mana.Get(), view.GetCooldown(Bolt), view.GetCast()!.Id], [90, 3, "Bolt"]);
				expectSame(view.Instance.GetAttributes(), before);
				seen.run(latency + 0.2);
				const endsAt = unit.GetCast()!.EndsAt;
				seen.run(4);
				expectSame(
					[seen.mana, seen.cooling, seen.casting],
					[
						[100, 90],
						[true, false],
						[true, false],
					],
				);
				expectSame(
					[outcomes, casts.size(), casts[0].EndsAt, changes.isEmpty()],
					[["Bolt done"], 1, endsAt, false],
				);
				expect(view.GetReadyAt(Bolt)).to.be.near(endsAt + 2, 1e-5);
			});
		});

		it("does not show again a cooldown or a cast that is shorter than the round trip", () => {
			onEveryNetwork((latency, spread) => {
				const { view, use, outcomes } = online(latency, spread);
				const seen = film(view, Flick);
				use(Flick);
				seen.run(2);
				expectSame([seen.cooling, seen.casting, outcomes], [[true, false], [true, false], ["Flick done"]]);
			});
		});

		it("takes a second cast once the first has run out, and shows each once", () => {
			onEveryNetwork((latency, spread) => {
				const { view, use, outcomes } = online(latency, spread);
				let casts = 0;
				view.ObserveCast((cast) => {
					if (cast) casts += 1;
				});
				use(Chant);
				task.wait(0.3 + math.min(latency, 0.1) + 0.05);
				use(Chant);
				task.wait(3);
				expectSame([outcomes, casts, view.GetCast()], [["Chant done", "Chant done"], 2]);
			});
		});

		it("counts each of several in flight once, and gives back only a refused one's cost", () => {
			onEveryNetwork((latency, spread) => {
				const { unit, view, use, outcomes } = online(latency, spread);
				const seen = film(view, Jab);
				for (let left = 11; left > 0; left--) {
					use(Jab);
					seen.run(0.1);
				}
				seen.run(2);
				expectSame(seen.mana, [100, 90, 80, 70, 60, 50, 40, 30, 20, 10, 0]);
				expectSame(
					outcomes.filter((outcome) => outcome !== "Jab done"),
					["Jab cannot: Cost"],
				);

				unit.Stats.Pools.Mana.Fill();
				task.wait(1);
				const again = film(view, Barred);
				for (const used of [Jab, Jab, Barred]) use(used);
				again.run(2);
				expectSame(
					[again.mana.filter((_, at) => at >= again.mana.indexOf(55)), again.cooling, again.casting],
					[
						[55, 80],
						[true, false],
						[true, false],
					],
				);
				expect(outcomes.pop()).to.equal("Barred Condition");
			});
		});

		it("never dips below the truth while the pool regenerates in the same frames", () => {
			onEveryNetwork((latency, spread) => {
				const { unit, view, use, outcomes } = online(latency, spread, 3);
				unit.Stats.Pools.Mana.Set(50);
				task.wait(1);
				use(Jab);
				const seen = film(view, Jab);
				seen.run(latency * 2 + 0.3);
				expect(seen.mana.every((value, at) => at === 0 || value > seen.mana[at - 1])).to.equal(true);
				expectSame([outcomes, view.Stats.Pools.Mana.Get()], [["Jab done"], view.Instance.GetAttribute("Mana")]);
			});
		});

		it("keeps the price of a failed roll, and takes everything back if no answer comes", () => {
			onEveryNetwork((latency, spread) => {
				const { view, use, outcomes } = online(latency, spread);
				const seen = film(view, Bolt);
				use(Fizzle);
				use(Bolt, false);
				seen.run(1.9);
				expectSame([outcomes, view.Stats.Pools.Mana.Get()], [["Fizzle Chance"], 80]);
				seen.run(0.2);
				expectSame(
					[outcomes[1], seen.mana.pop(), seen.cooling, seen.casting],
					["Bolt Timeout", 90, [true, false], [true, false]],
				);
			});
		});

		it("works out what the attributes tell, and leaves a function's numbers to the server", () => {
			const { view, use } = online(0.25, 2);
			for (const used of [Scaled, Secret]) use(used);
			const shown = () => [
				view.Stats.Pools.Mana.Get(),
				view.GetCooldown(Scaled) > 5,
				view.GetCooldown(Secret) > 0,
			];
			expectSame(shown(), [85, true, false]);
			task.wait(0.7);
			expectSame(shown(), [55, true, true]);
		});
	});

	describe("a guess", () => {
		it("does not flicker in whatever order its attributes arrive", () => {
			const random = new Random(1);
			for (let round = 0; round < 30; round++) {
				const { unit, definition } = mage();
				const replica = own(unit.Instance.Clone());
				const view = own(new UnitView(replica, definition));
				const seen = film(view, Bolt);
				const guesses = [Jab, Bolt].map((used) => view.Predict(used)[0]!);
				const settled = guesses.map(({ Settled }) => record(Settled));
				[Jab, Bolt].forEach((used, at) => unit.UseSkill(used, undefined, { Key: guesses[at].Key }));
				const changed = [...getAllStored(unit.Instance)].filter(
					([key, value]) => getStored(replica, key) !== value,
				);
				changed.sort(([a], [b]) => a < b);
				random.Shuffle(changed);
				for (const [key, value] of changed) {
					setStored(replica, key, value);
					seen.run(1 / 30);
				}
				expectSame(
					[seen.mana.filter((value) => value !== 90), seen.cooling, seen.casting],
					[[100, 80], [true], [true]],
				);
				expectSame([settled, view.GetCast()], [[[[true]], [[true]]], unit.GetCast()]);
			}
		});

		it("is refused where the view can already tell, for the server's own reason", () => {
			const Stance = skill("Stance", { Requires: { Tags: ["Armed"] }, Cost: { Health: 100 } });
			const cases: Array<[Skill, (unit: Unit) => unknown]> = [
				[Stance, () => {}],
				[Stance, (unit) => unit.AddSkill(Stance)],
				[Stance, (unit) => unit.AddTag("Armed") && unit.AddSkill(Stance)],
				[Jab, (unit) => unit.Kill()],
				[Jab, (unit) => unit.AddTag("Stunned")],
				[Jab, (unit) => unit.UseSkill(Bolt)],
				[Jab, (unit) => unit.SetCooldown(Jab, 1)],
				[Jab, (unit) => unit.Stats.Pools.Mana.Set(9.9)],
			];
			for (const [used, prepare] of cases) {
				const { unit, definition } = mage();
				prepare(unit);
				const [guess, reason] = own(new UnitView(unit.Instance, definition)).Predict(used);
				expectSame([guess, reason], [undefined, unit.CheckSkill(used) ?? "a refusal"]);
			}
		});

		it("settles when its view is destroyed, after which there is no guessing", () => {
			const { unit, definition } = mage();
			const view = new UnitView(unit.Instance, definition);
			const settled = record(view.Predict(Jab)[0]!.Settled);
			view.Destroy();
			settle();
			expectSame([settled, view.Stats.Pools.Mana.Get()], [[[false, "Timeout"]], 100]);
			expectRefusal(() => view.Predict(Jab), "after Destroy");
			expectRefusal(() => view.Predict(untyped("Jab")), "defineSkill");
		});
	});

	describe("a client's key", () => {
		it("is refused if it is junk, and writes nothing", () => {
			const { unit } = mage();
			const before = unit.Instance.GetAttributes();
			for (const Key of [
				0 / 0,
				math.huge,
				-1,
				1.5,
				2 ** 53,
				"7",
				"x".rep(1e5),
				{},
				true,
				false,
				game,
			] as defined[])
				expect(unit.UseSkill(Jab, undefined, { Key }).Reason).to.equal("Data");
			expectSame(unit.Instance.GetAttributes(), before);
		});

		it("takes at most sixteen attributes, however many come", () => {
			const { unit } = mage();
			const before = getAllStored(unit.Instance).size();
			for (const Key of $range(1, 500)) unit.UseSkill({}, undefined, { Key, Data: 0 / 0 });
			expect(getAllStored(unit.Instance).size() - before).to.equal(16);
		});
	});
};
