import { CombatWorld, CueRegistry, defineCue, defineEffect, defineSkill } from "../../../src";
import { getAllStored, getStored } from "../../../src/storage";
import {
	childrenOf,
	complaintsFrom,
	create,
	expectContains,
	expectRefusal,
	expectSame,
	join,
	own,
	show,
} from "../helpers";
import { Client, inStudio, replicate } from "../helpers/headless";
import { fighter } from "./fixtures";

type Data = Partial<Record<"Dealt" | "Stacks" | "Size" | "At" | "When" | "Index" | "Callback", unknown>>;

export = () => {
	if (inStudio) SKIP();

	/** A client whose cue "Glow" puts a Folder under its target. */
	function watch(client: Client, options: { Limit?: number; delay?: number; slowCreate?: number } = {}) {
		const stage = { created: 0, played: new Array<Data>(), playing: 0 };
		const cue = client.Kit.defineCue<Data>({
			Id: "Glow",
			Limit: options.Limit,
			Create: () => {
				if (options.slowCreate !== undefined) task.wait(options.slowCreate);
				stage.created += 1;
				return client.create("Folder");
			},
			Play: (visual, target, data) => {
				if (options.delay !== undefined) task.wait(options.delay);
				visual.Parent = target;
				stage.played.push(data);
				stage.playing += 1;
				return () => (stage.playing -= 1);
			},
		});
		return { stage, cue, registry: own(new client.Kit.CueRegistry([cue])) };
	}

	const Glow = defineCue<Data>({ Id: "Glow", Create: () => error("the server made a visual"), Play: () => {} });
	const Aura = defineEffect({ Id: "Aura", Cue: Glow, MaxStacks: 2 });
	function setUp() {
		const world = own(new CombatWorld());
		return { world, addUnit: () => world.AddUnit(create("Part"), fighter()) };
	}

	it("leave nothing when the effect ends while Create is still waiting, and keep the visual", () => {
		const [orc, client] = [setUp().addUnit(), join()];
		const { stage } = watch(client, { slowCreate: 1 });
		orc.ApplyEffect(Aura);
		task.wait(0.5);
		orc.RemoveEffect(Aura);
		task.wait(2);
		expectSame([stage.playing, stage.played, childrenOf(client.find(orc.Instance))], [0, [], []]);
		orc.ApplyEffect(Aura);
		replicate();
		expectSame([stage.playing, stage.created], [1, 1]);
	});

	it("end on time while Play is still running", () => {
		const client = join();
		const target = client.create("Folder");
		let rounds = 0;
		const Pulse = client.Kit.defineCue<unknown>({
			Id: "Pulse",
			Limit: 1,
			Create: () => client.create("Folder"),
			Play: (visual) => {
				rounds += 1;
				visual.Parent = target;
				while (visual.Parent) task.wait(0.1);
			},
		});
		const registry = own(new client.Kit.CueRegistry([Pulse]));
		for (let count = 0; count < 2; count++) registry.Play(Pulse, target, undefined);
		task.wait(1.5);
		expectSame([rounds, target.GetChildren()], [2, []]);
	});

	it("make as many slow visuals at once as are waited for, up to the limit", () => {
		const client = join();
		const { stage, cue, registry } = watch(client, { slowCreate: 0.5, Limit: 3 });
		for (const Index of [1, 2, 3, 4]) registry.Play(cue, client.game, { Index });
		task.wait(0.6);
		expectSame([stage.playing, stage.created], [3, 3]);
		task.wait(1);
		expect(stage.playing).to.equal(0);
	});

	it("keep their order when played in the frame in which earlier ones are cleared", () => {
		const [orc, client] = [setUp().addUnit(), join()];
		const { stage } = watch(client);
		const play = (...indices: number[]) => indices.forEach((Index) => orc.PlayCue(Glow, { Index }));
		play(1, 2);
		while (getStored(orc.Instance, "_AK.Unit.Cue.2") !== undefined) task.wait();
		play(3, 4);
		replicate();
		expectSame(stage.played, [{ Index: 1 }, { Index: 2 }, { Index: 3 }, { Index: 4 }]);
	});

	it("all arrive when several are played in one frame, with their data, and are not replayed later", () => {
		const { world, addUnit } = setUp();
		const [orc, client] = [addUnit(), join()];
		const { stage } = watch(client);
		orc.AddSkill(
			defineSkill({
				Id: "S",
				Targets: "Self",
				Actions: [{ Damage: { Amount: 4 } }, { Cue: Glow, Data: { Size: 2 } }],
			}),
		);
		for (const Amount of [1, 1, 3]) world.Damage({ Target: orc, Amount, Cue: Glow });
		orc.UseSkill("S");
		orc.PlayCue(Glow, { At: orc.Instance });
		replicate();
		expectSame(
			stage.played.mapFiltered(({ Dealt }) => Dealt as number),
			[1, 1, 3, 4],
		);
		expectSame([stage.played[3].Size, stage.played[4].At], [2, client.find(orc.Instance)]);

		const late = watch(join()).stage;
		task.wait(3);
		expectSame(
			[late.played, stage.playing, childrenOf(orc.Instance), childrenOf(client.find(orc.Instance))],
			[[], 0, [], []],
		);
		expect(show(getAllStored(orc.Instance)).find("Cue")[0]).to.equal(undefined);
	});

	it("arrive for a unit that spawns, or is freed, in the same frame", () => {
		const { addUnit } = setUp();
		const { stage } = watch(join());
		const orc = addUnit();
		orc.PlayCue(Glow, { When: "spawned" });
		replicate();
		orc.PlayCue(Glow, { When: "freed" });
		orc.Destroy();
		replicate();
		expectSame(stage.played, [{ When: "spawned" }, { When: "freed" }]);
	});

	it("last as long as their effect, for late joiners and through streaming", () => {
		const orc = setUp().addUnit();
		const aura = orc.ApplyEffect(Aura)!;
		task.wait(5);
		const client = join();
		const { stage } = watch(client);
		const steps = [
			() => orc.ApplyEffect(Aura),
			() => client.streamOut(orc.Instance),
			() => client.streamIn(orc.Instance),
			() => aura.Destroy(),
		];
		const playing = steps.map((step) => {
			step();
			replicate();
			return stage.playing;
		});
		expectSame(
			[playing, stage.played.map(({ Stacks }) => Stacks as number), stage.created],
			[[1, 0, 1, 0], [1, 2, 2], 1],
		);
	});

	it("reuse a capped pool, filled on first use or on request", () => {
		const [orc, client] = [setUp().addUnit(), join()];
		const { stage, cue, registry } = watch(client, { Limit: 3 });
		expect(stage.created).to.equal(0);
		registry.Prefill(cue, 2);
		expect(stage.created).to.equal(2);
		for (const Index of $range(1, 10)) orc.PlayCue(Glow, { Index });
		replicate();
		expectSame([stage.played.size(), stage.playing, stage.created], [10, 3, 3]);
		registry.Destroy();
		expectSame([stage.playing, childrenOf(client.find(orc.Instance))], [0, []]);
	});

	it("wait for a visual when lasting ones hold them all, and replace one that was destroyed", () => {
		const { addUnit } = setUp();
		const [first, second, client] = [addUnit(), addUnit(), join()];
		const { stage } = watch(client, { Limit: 1 });
		for (const unit of [first, second]) unit.ApplyEffect(Aura);
		replicate();
		expect(stage.playing).to.equal(1);
		first.Instance.Destroy();
		replicate();
		expectSame([stage.playing, childrenOf(client.find(second.Instance)).size()], [1, 1]);
	});

	it("leave nothing playing when stopped before they have started", () => {
		const [orc, client] = [setUp().addUnit(), join()];
		const { stage, cue, registry } = watch(client, { delay: 0.5 });
		orc.ApplyEffect(Aura)!.Destroy();
		registry.Play(cue, client.find(orc.Instance), {}).Disconnect();
		const aura = orc.ApplyEffect(Aura)!;
		replicate();
		aura.Destroy();
		task.wait(1);
		expectSame([stage.playing, childrenOf(client.find(orc.Instance))], [0, []]);
	});

	it("report what cannot be played or sent, and go on", () => {
		const [orc, client] = [setUp().addUnit(), join()];
		const broken = client.Kit.defineCue({
			Id: "Broken",
			Create: () => client.create("Folder"),
			Play: () => error("no sparkle"),
		});
		own(new client.Kit.CueRegistry([broken]));
		const warnings = complaintsFrom(() => {
			for (const cue of [broken, Glow, Glow]) orc.PlayCue(cue, {});
			replicate();
		});
		expect(warnings.size()).to.equal(2);
		expectContains(warnings.join("\n"), "no sparkle", 'no cue "Glow"');
		expectRefusal(() => orc.PlayCue(Glow, { Callback: print }), "Callback");
		expectRefusal(() => new CueRegistry([Glow]), "cues play on clients");
	});
};
