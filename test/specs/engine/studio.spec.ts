// The documentation of Plugin, Selection, ChangeHistoryService and RunService's table of contexts.
import { create, expectContains, expectSame, own, settle } from "../helpers";
import { headless, inStudio, type Side } from "../helpers/headless";

export = () => {
	if (inStudio) SKIP();

	/** Runs Luau as a plugin's Script, and gives what it has put in `_G.Result`. */
	function asPlugin(source: string, side: Side = "Edit") {
		const [studio, main] = [headless.OpenStudio(side), create("Script", "Main", false)];
		own({
			Destroy() {
				studio.Close();
			},
		});
		(main as Script & { Source: string }).Source =
			`local History = game:GetService("ChangeHistoryService") ${source}`;
		const loaded = studio.LoadPlugin(main);
		task.wait(0.1);
		return { studio, loaded, result: loaded.Shared.get("Result") };
	}

	it("keeps the plugin services from a game's scripts", () => {
		const selection = game.GetService("Selection" as "Workspace") as Instance as Instance & { Get(): unknown };
		expectContains(tostring(pcall(() => selection.Get())[1]), "lacking capability Plugin");
	});

	it("tells a place being edited from a play test", () => {
		const source = `local Run = game:GetService("RunService")
			_G.Result = { Run:IsStudio(), Run:IsClient(), Run:IsServer(), Run:IsEdit(), Run:IsRunning(), History:TryBeginRecording("A") ~= nil }`;
		expectSame(asPlugin(source).result, [true, true, true, true, false, true]);
		expectSame(asPlugin(source, "Server").result, [true, false, true, false, true, false]);
	});

	it("gives `plugin` to Scripts alone", () => {
		const source = `local module = Instance.new("ModuleScript", script) module.Source = "return { plugin == nil, settings ~= nil }"
			_G.Result = { plugin.ClassName, require(module) }`;
		expectSame(asPlugin(source).result, ["Plugin", [true, true]]);
	});

	it("has one recording at a time, which Cancel reverts and Commit makes a step", () => {
		const { studio, result } = asPlugin(`local id = History:TryBeginRecording("A")
			workspace:SetAttribute("Cancelled", true)
			_G.Result = { History:TryBeginRecording("B") == nil, (pcall(History.FinishRecording, History, "other", Enum.FinishRecordingOperation.Commit)) }
			History:FinishRecording("ignored", Enum.FinishRecordingOperation.Cancel)
			id = History:TryBeginRecording("C")
			workspace:SetAttribute("Kept", true)
			workspace:AddTag("Kept")
			History:FinishRecording(id, Enum.FinishRecordingOperation.Commit)`);
		const place = studio.game.GetService("Workspace");
		expectSame([result, place.GetAttributes(), studio.GetHistory().Steps], [[true, false], { Kept: true }, 1]);
		studio.Undo();
		expectSame([place.GetAttributes(), place.GetTags(), studio.Undo()], [{}, [], false]);
	});

	it("counts changes outside a recording, and what an unloaded plugin left running", () => {
		const { studio, loaded } = asPlugin(
			`workspace:SetAttribute("A", 1) workspace.Changed:Connect(print) task.delay(99, print)`,
		);
		expectSame([studio.GetHistory().Unrecorded, loaded.Unload()], [1, 2]);
	});

	it("fires SelectionChanged unless the selection is the same", () => {
		const { studio, loaded } = asPlugin(`_G.Result = 0
			game:GetService("Selection").SelectionChanged:Connect(function() _G.Result += 1 end)`);
		const place = studio.game.GetService("Workspace");
		for (const instances of [[place], [place], []]) studio.Select(instances);
		settle();
		expectSame(loaded.Shared.get("Result"), 2);
	});
};
