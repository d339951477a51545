import * as Kit from "../../../src";
import { expectSame, folder, join, own } from "../helpers";
import { inStudio, replicate } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	function addOgre(kit: typeof Kit, instance: Instance, Clock?: Kit.ManualClock) {
		const Burn = kit.defineEffect({ Id: "Burn", Duration: 4, MaxStacks: 3, Tags: ["Burning"] });
		const Doom = kit.defineSkill({
			Id: "Doom",
			CastTime: 2,
			Cooldown: 3,
			Cost: { Mana: 20 },
			Targets: "Self",
			Actions: [{ Heal: { Amount: 1 } }],
		});
		const Ogre = kit.defineStats({
			Stats: { MaxHealth: 300 },
			Pools: { Health: { Max: "MaxHealth" }, Mana: { Max: 50 } },
		});
		const world = own(new kit.CombatWorld({ Clock }));
		const ogre = world.AddUnit(instance, Ogre, { Team: "Monsters", Skills: [Doom] });
		return () => {
			world.Damage({ Target: ogre, Amount: 100 });
			ogre.ApplyEffect(Burn, undefined, { Stacks: 2 });
			ogre.UseSkill(Doom);
		};
	}

	/** The unit's own sections, with times to the nearest second. */
	function unitLines(desk: PluginDriver) {
		const lines = desk
			.lines()
			.map((line) => line.gsub("(%d+%.%d) s", (time) => `${math.round(tonumber(time)!)} s`)[0]);
		return lines.filter((_, index) => index < lines.indexOf("Attributes")).join("; ");
	}

	const AT_REST =
		"Unit; Cast = none; Tags = none; Team = Monsters; Pools; Health = 300 / 300; Mana = 50 / 50; Effects; Cooldowns; Doom = ready";
	const fighting = (cast: number, burn: number, cooldown: number) =>
		`Unit; Cast = Doom, ${cast} s; Tags = Burning; Team = Monsters; Pools; Health = 200 / 300; Mana = 30 / 50; ` +
		`Effects; Burn = 2 stacks, ${burn} s; Cooldowns; Doom = ${cooldown} s`;

	it("shows a unit's pools, effects, cooldowns and cast on the server, and counts down", () => {
		const desk = new PluginDriver("Server");
		const fight = addOgre(desk.library(), desk.open());
		task.wait(0.1);
		expectSame(unitLines(desk), AT_REST);
		fight();
		task.wait(0.1);
		expectSame(unitLines(desk), fighting(2, 4, 3));
		task.wait(1);
		expectSame(unitLines(desk), fighting(1, 3, 2));
		task.wait(3.2);
		expectSame(unitLines(desk), AT_REST.gsub("300 /", "201 /")[0].gsub("50 /", "30 /")[0]);
	});

	it("shows the same on a client, and refuses edits there", () => {
		const [client, ogre] = [join(), folder("Ogre")];
		const fight = addOgre(Kit, ogre);
		replicate();
		const desk = new PluginDriver(client.player);
		desk.select(client.find(ogre));
		fight();
		replicate();
		expectSame(unitLines(desk), fighting(2, 4, 3));
		desk.expectRefused(() => desk.set("MaxHealth", "1"), "in a play test");
	});

	it("gives the end instead of a countdown for a world on a manual clock", () => {
		const desk = new PluginDriver("Server");
		const kit = desk.library();
		addOgre(kit, desk.open(), new kit.ManualClock())();
		task.wait(0.1);
		const lines = desk.lines().filter((line) => line.find("until")[0] !== undefined);
		expectSame(lines, ["Cast = Doom, until 2", "Burn = 2 stacks, until 4", "Doom = until 3"]);
	});

	it("shows no passing state in a place that is being edited", () => {
		const [desk, ogre] = [new PluginDriver(), folder("Ogre")];
		addOgre(Kit, ogre)();
		desk.select(desk.bring(ogre));
		expectSame(desk.lines()[0], "Attributes");
	});
};
