import { create, expectSame } from "../helpers";

interface ReflectedClass {
	Name: string;
	Superclass?: string;
	Subclasses: string[];
}

function classes(filter?: { IsA: string }) {
	return game.GetService("ReflectionService").GetClasses(filter) as unknown as ReflectedClass[];
}

// What interface libraries ask of the engine.
export = () => {
	describe("classes/GuiObject, classes/GuiButton and classes/TextBox", () => {
		it("gives each class its events, and those of the classes above it", () => {
			const [button, box] = [create("TextButton"), create("TextBox")];
			for (const event of [button.Activated, button.MouseButton1Click, button.MouseEnter, box.FocusLost]) {
				expect(typeOf(event)).to.equal("RBXScriptSignal");
			}
			expect(() => (box as Instance as TextButton).Activated).to.throw("not a valid member");
		});
	});

	describe("classes/ReflectionService", () => {
		it("lists the classes with their relatives, or only those that derive from one", () => {
			const button = classes().find(({ Name }) => Name === "GuiButton")!;
			expectSame([button.Superclass, button.Subclasses.includes("TextButton")], ["GuiObject", true]);
			const names = classes({ IsA: "GuiObject" }).map(({ Name }) => Name);
			expectSame([names.includes("ImageButton"), names.includes("Part")], [true, false]);
		});
	});

	describe("libraries/debug", () => {
		it("takes profiler labels beside what Luau has", () => {
			debug.profilebegin("Spec");
			debug.profileend();
			expect(debug.info(1, "s")[0]).to.equal(script.GetFullName());
		});
	});
};
