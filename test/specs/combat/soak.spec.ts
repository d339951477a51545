import { HttpService } from "@rbxts/services";
import {
	CombatLog,
	CombatWorld,
	defineEffect,
	defineItem,
	defineSkill,
	defineStats,
	Effect,
	Item,
	ManualClock,
	SavedUnit,
	Skill,
	SkillUse,
	Unit,
	UnitView,
} from "../../../src";
import { complaintsFrom, create, expectNoLeak, expectSame, folder, settle } from "../helpers";
import { inStudio } from "../helpers/headless";
import { pick } from "../helpers/samples";
import { randomAbilities } from "./randomAbilities";

const Brawler = defineStats({
	Stats: {
		MaxHealth: { Base: 60, Min: 0 },
		Power: 5,
		Evasion: 0.2,
		CritChance: 0.2,
		Variance: 0.3,
		Lifesteal: 0.2,
		Reflection: 0.2,
	},
	Pools: {
		Health: { Max: "MaxHealth", Regen: { Rate: 1, Delay: 1 } },
		Mana: { Max: 20, Whole: true, Regen: { Rate: 3 } },
	},
});
const EFFECTS = [
	defineEffect({
		Id: "Burn",
		Duration: 3,
		Period: 0.7,
		MaxStacks: 3,
		Damage: { Amount: 3, Type: "Fire", Cue: "Spark" },
		Tags: ["Bad"],
	}),
	defineEffect({
		Id: "Bleed",
		Duration: 2,
		Period: 0.5,
		MaxStacks: 2,
		Reapply: "Independent",
		StackBy: "Source",
		Damage: { Amount: { A: 1, B: 0.1, C: 0.7 } },
	}),
	defineEffect({
		Id: "Wither",
		Duration: 2,
		MaxStacks: 3,
		Reapply: "Extend",
		Modifiers: { MaxHealth: { Flat: -25 } },
		Tags: ["Bad"],
	}),
	defineEffect({ Id: "Stun", Duration: 1, Tags: ["Stunned", "Bad"] }),
	defineEffect({
		Id: "Ward",
		Duration: 2,
		Immunities: ["Bad"],
		DamageModifiers: [{ Direction: "Incoming", Immune: true, Uses: 1 }],
	}),
	defineEffect({ Id: "Mend", Period: 1, Heal: { Amount: 2 } }),
];
const SKILLS = EFFECTS.map((Effect) =>
	defineSkill({
		Id: Effect.Id,
		Cost: { Mana: 4 },
		Cooldown: 1,
		Chance: 0.8,
		Actions: [{ Damage: { Scaling: { Power: 2 } } }, { Effect }],
	}),
);
const ITEMS = [10, -10].map((Flat) =>
	defineItem({ Id: `Ring${Flat}`, Slot: "Ring", Modifiers: { MaxHealth: { Flat }, FireDamage: { Flat: 1 } } }),
);

const OOPS = "a meddler's fault";
/** A modifier's function runs inside its sheet's change, where a meddler's hit is refused. */
const EXPECTED = [OOPS, "inside a Batch or a hook of its stats"];

/** Once everything has been taken off, nothing of it may be left. */
function expectBare(everyone: readonly Unit[], effects: readonly Effect[], clock: ManualClock) {
	for (const unit of everyone) {
		if (unit.IsDead()) unit.Revive();
		for (const slot of ["Hand", "Ring"]) unit.Unequip(slot);
		unit.Interrupt();
		for (const { Id } of effects) unit.AddImmunity(Id);
	}
	for (const unit of everyone) for (const effect of unit.GetEffects()) effect.Destroy();
	clock.Step(100);
	for (const unit of everyone) {
		const left = [...unit.Instance.GetAttributes()].filter(([key]) =>
			["Effect%.", "Cast$", "Tag%.[^I]", "^Barrier"].some((pattern) => key.match(pattern)[0] !== undefined),
		);
		expectSame([left, unit.GetEffects(), unit.Stats.Get("Power"), unit.Stats.Get("MaxHealth")], [[], [], 5, 60]);
	}
}

/** Through JSON into a unit of another world, whose save must hold the same things. */
function expectToLoad(saved: SavedUnit, Definitions: ReadonlyArray<Effect | Skill | Item>) {
	const world = new CombatWorld({ Clock: new ManualClock() });
	const twin = world.AddUnit(folder(), Brawler);
	twin.Load(HttpService.JSONDecode(HttpService.JSONEncode(saved)), { Definitions });
	// An effect that has no time left is over.
	const outline = ({ Skills, Equipment, Effects }: SavedUnit) => [
		Skills,
		Equipment.map(({ Id }) => Id).sort(),
		new Set(Effects.filter(({ TimeLeft = 1 }) => TimeLeft > 1e-6).map(({ Id }) => Id)),
	];
	expectSame([outline(twin.Save()), twin.Save().Cooldowns], [outline(saved), saved.Cooldowns]);
	world.Destroy();
}

/** A random fight. With `listenersMeddle` its signals change things too, which makes it depend on the signal mode. */
function fight(seed: number, listenersMeddle: boolean) {
	const [random, clock] = [new Random(seed), new ManualClock()];
	const world = new CombatWorld({ Clock: clock, Seed: seed });
	const log = new CombatLog(world, { Limit: 1e6 });
	const lives = new Map<Unit, { deaths: number; revivals: number }>();
	const thrown = new Array<SkillUse>();
	let everyone = new Array<Unit>();
	let isCalm = false;

	const anyone = () => pick(random, everyone);
	const anywhere = () => new Vector3(random.NextInteger(-15, 15), 0, random.NextInteger(-15, 15));
	const meddle = (): unknown => !isCalm && random.NextNumber() < 0.03 && pick(random, mischief)();
	const meddleOrThrow = () => (!isCalm && random.NextNumber() < 0.02 ? error(OOPS) : meddle());
	const abilities = randomAbilities(random, meddleOrThrow, (use) => thrown.push(use));
	const effects = [...EFFECTS, ...abilities.effects];
	const [skills, items] = [
		[...SKILLS, ...abilities.skills],
		[...ITEMS, ...abilities.items],
	];
	const enter = () => {
		const part = create("Part", `U${lives.size()}`);
		[part.Anchored, part.Position] = [true, anywhere()];
		const unit: Unit = world.AddUnit(part, Brawler, {
			Skills: skills,
			Team: pick(random, ["Red", "Blue", part.Name]),
		});
		const life = { deaths: 0, revivals: 0 };
		unit.Died.Connect(() => (life.deaths += 1));
		unit.Revived.Connect(() => (life.revivals += 1));
		if (listenersMeddle) for (const signal of [unit.SkillUsed, unit.CastEnded]) signal.Connect(meddle);
		lives.set(unit, life);
		everyone.push(unit);
	};
	const useSkill = () => anyone().UseSkill(pick(random, skills), random.NextNumber() < 0.9 ? anyone() : anywhere());
	const blows = [
		() => anyone().ApplyEffect(pick(random, effects), anyone()),
		() => world.Damage({ Source: anyone(), Target: anyone(), Amount: 24 }),
		() => thrown[thrown.size() - random.NextInteger(1, 3)]?.Deliver(anyone().Instance),
		() => anyone().Release(),
		useSkill,
	];
	const mischief: Array<() => unknown> = [
		...blows,
		() => anyone().Kill(),
		() => anyone().Dispel("Bad"),
		() => anyone().Interrupt(),
		() => {
			const leaver = anyone();
			everyone = everyone.filter((unit) => unit !== leaver);
			enter();
			leaver.Destroy();
		},
	];
	const moves = [
		...blows,
		useSkill,
		useSkill,
		() => clock.Step(random.NextNumber(0, 1.5)),
		() => world.Heal({ Target: anyone(), Amount: 10 }),
		() => anyone().AddShield({ Amount: 5, Duration: 2 }),
		() => anyone().Equip(pick(random, items)),
		() => ((anyone().Instance as Part).Position = anywhere()),
		() => anyone().Revive(),
	];
	const check = (unit: Unit) => {
		const { deaths, revivals } = lives.get(unit)!;
		for (const [name, pool] of pairs(unit.Stats.Pools)) {
			const [value, shown] = [pool.Get() as number, unit.Instance.GetAttribute(name as string)];
			assert(value >= 0 && value <= (pool.GetMax() as number) && shown === value, `${pool}`);
		}
		assert(unit.IsDead() === unit.Stats.Pools.Health.IsEmpty(), "a death was missed");
		assert(deaths - revivals === (unit.IsDead() ? 1 : 0), "a death was miscounted");
		const passing = unit
			.GetEffects()
			.filter(({ Id }) => !effects.some((effect) => effect.Id === Id && effect.Persists));
		assert(!unit.IsDead() || (passing.isEmpty() && !unit.GetCast()), "the dead kept an effect or a cast");
		assert((unit.GetCast()?.EndsAt ?? math.huge) >= clock.Now(), "a cast outlasted its end");
		const view = new UnitView(unit.Instance, Brawler);
		expectSame(view.GetCast(), unit.GetCast());
		view.Destroy();
		// An aura would go to work on the twin at once, so what has one is left as an unknown id.
		if (random.NextNumber() < 0.1)
			expectToLoad(unit.Save(), [
				...effects.filter(({ Aura }) => !Aura),
				...skills,
				...items.filter(({ Aura }) => !Aura),
			]);
	};

	for (let count = 0; count < 5; count++) enter();
	for (const phase of ["Precheck", "Damage", "Modifiers", "Finalize"] as const) world.AddHook(phase, meddle);
	if (listenersMeddle) for (const signal of [world.HitResolved, world.Died, world.Healed]) signal.Connect(meddle);

	const complaints = complaintsFrom(() => {
		for (let round = 1; round <= 800; round++) {
			const [isOk, problem] = pcall<[], unknown>(pick(random, moves));
			if (!isOk) warn(problem);
			if (round % 10 !== 0) continue;
			settle();
			isCalm = true;
			everyone.forEach(check);
			isCalm = false;
		}
		isCalm = true;
		expectBare(everyone, effects, clock);
	});
	expectSame(
		complaints.filter((complaint) => EXPECTED.every((words) => complaint.find(words, 1, true)[0] === undefined)),
		[],
	);
	world.Destroy();
	expectSame([world.GetUnits(), (clock as unknown as { queue: { heap: unknown[] } }).queue.heap[0]], [[]]);
	return log.GetLines();
}

export = () => {
	for (const seed of [1, 2, 3]) {
		it(`keeps pools in bounds and fires each death once, seed ${seed}`, () => {
			const lines = fight(seed, true);
			expect(
				lines.filter((line) => (line.match(" kills ")[0] ?? line.match(" dies")[0]) !== undefined).size() > 5,
			).to.equal(true);
		});
	}

	it("gives equal logs for equal seeds, and others for others", () => {
		const log = fight(4, false).join("\n");
		expect(fight(4, false).join("\n") === log).to.equal(true);
		expect(fight(5, false).join("\n") === log).to.equal(false);
	});

	(inStudio ? itSKIP : it)("leaves no connection or timer after Destroy", () => {
		expectNoLeak(() => fight(6, true));
	});
};
