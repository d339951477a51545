import { RunService, ServerStorage, Workspace } from "@rbxts/services";
import { complaintsFrom, create, expectContains, expectSame, folder, own, record } from "../helpers";
import { headless, inStudio, replicate } from "../helpers/headless";
import { assume } from "../helpers/lifetimes";

export = () => {
	if (inStudio) SKIP();

	function setPlace(settings: Partial<typeof headless.Place>) {
		const before = { ...headless.Place };
		const apply = (wanted: Partial<typeof headless.Place>) => {
			for (const [name, value] of pairs(wanted)) headless.Place[name] = value;
		};
		own({
			Destroy() {
				apply(before);
			},
		});
		apply(settings);
	}

	/** A client that has not loaded the library. */
	function connect() {
		const player = headless.Join();
		own({
			Destroy() {
				headless.Leave(player);
			},
		});
		return { player, find: <T extends Instance>(instance: T) => headless.ReplicaOf(player, instance)! };
	}

	const accepts = (instance: Instance, name: string, value: AttributeValue) =>
		pcall(() => instance.SetAttribute(name, value))[0];

	describe("projects/server-authority, and other teams' logs", () => {
		beforeEach(() => setPlace({ HasAttributeLimits: true }));

		it("refuses a string of more than 50 characters, and keeps the old value", () => {
			const holder = folder();
			holder.SetAttribute("Text", "x".rep(50));
			expect(() => holder.SetAttribute("Text", "y".rep(51))).to.throw("exceeds 50 character limit");
			expect(holder.GetAttribute("Text")).to.equal("x".rep(50));
		});

		it("refuses a write that brings the attribute blob over 1,024 bytes", () => {
			const holder = folder();
			// The blob's header takes 4 bytes, and each of these 60.
			for (const letter of "abcdefghijklmnopq".split("")) holder.SetAttribute(letter, "x".rep(50));
			expect(() => holder.SetAttribute("z", true)).to.throw("total payload exceeds 1024 bytes");
			holder.SetAttribute("a", "x".rep(43));
			expectSame([accepts(holder, "zz", true), accepts(holder, "z", true)], [false, true]);
		});

		it("does not replicate a 65th attribute or a name of 51 characters, or refuses them if so switched", () => {
			const [client, crowded, named] = [connect(), folder(), folder()];
			for (const index of $range(1, 65)) crowded.SetAttribute(`A${index}`, true);
			replicate();
			named.SetAttribute("n".rep(51), true);
			replicate();
			expectSame([crowded.GetAttributes().size(), client.find(crowded).GetAttributes().size()], [65, 64]);
			expectSame([named.GetAttributes().size(), client.find(named).GetAttributes()], [1, {}]);
			assume("NameAndCountLimitsThrow", true);
			expectSame([accepts(crowded, "More", true), accepts(named, "m".rep(51), true)], [false, false]);
		});

		it("has a switch for each place where the limits may not apply, and for dots", () => {
			const client = connect();
			const holders = [folder("Loose", false), folder("Stored", ServerStorage), client.find(Workspace)];
			const switches = ["LimitsApplyOutsideGame", "LimitsApplyInServerStorage", "LimitsApplyToClients"] as const;
			holders.forEach((holder, index) => {
				expect(accepts(holder, "Text", "x".rep(51))).to.equal(false);
				assume(switches[index], false);
				expect(accepts(holder, "Text", "x".rep(51))).to.equal(true);
			});
			expect(accepts(folder(), "A.B", 1)).to.equal(true);
			assume("LimitsRefuseDots", true);
			expect(accepts(folder(), "A.B", 1)).to.equal(false);
		});

		it("deletes a saved string that is too long, with a warning", () => {
			headless.Place.HasAttributeLimits = false;
			const holder = folder();
			holder.SetAttribute("Long", "x".rep(51));
			holder.SetAttribute("Short", "x");
			const file = headless.Save([holder], "rbxm");
			headless.Place.HasAttributeLimits = true;
			const complaints = complaintsFrom(() =>
				expectSame(own(headless.Load(file, "rbxm")[0]).GetAttributes(), { Short: "x" }),
			);
			expectContains(complaints[0], 'Removed invalid attribute "Long"');
		});

		it("fires no attribute signals on a client's characters under server authority, though the values arrive", () => {
			setPlace({ HasServerAuthority: true });
			const { player, find } = connect();
			player.LoadCharacter();
			replicate();
			const holders = [player.Character!, player.Character!.FindFirstChildOfClass("Humanoid")!, player];
			const heard = holders.map((holder) => record(find(holder).AttributeChanged));
			const onServer = record(player.Character!.AttributeChanged);
			for (const holder of holders) holder.SetAttribute("Mana", 5);
			replicate();
			expectSame([heard, onServer], [[[], [], [["Mana"]]], [["Mana"]]]);
			expect(find(player.Character!).GetAttribute("Mana")).to.equal(5);

			const clientService = headless.GlobalsOf(player).game.GetService("RunService");
			const root = player.Character!.FindFirstChild("HumanoidRootPart")!;
			expectSame(
				[find(root), find(player)].map((instance) => clientService.GetPredictionStatus(instance).Name),
				["Predicted", "None"],
			);
			expect(RunService.GetPredictionStatus(root).Name).to.equal("Authoritative");
		});
	});

	describe("classes/StringValue", () => {
		it("holds 200,000 characters and no more", () => {
			const object = create("StringValue");
			object.Value = "x".rep(200_000);
			expect(() => (object.Value = "x".rep(200_001))).to.throw("String too long");
		});

		it("can reach a client before or after an attribute that was written earlier", () => {
			const [{ player, find }, object] = [connect(), create("StringValue")];
			replicate();
			const order = new Array<string>();
			find(object).AttributeChanged.Connect(() => order.push("attribute"));
			find(object).Changed.Connect(() => order.push("property"));
			for (const attribute of [0, 5]) {
				headless.SetLags(player, { attribute });
				object.SetAttribute("Lag", attribute);
				object.Value = tostring(attribute);
				task.wait(0.5);
			}
			expectSame(order, ["attribute", "property", "property", "attribute"]);
		});
	});
};
