import { Workspace } from "@rbxts/services";
import { create, expectSame, folder } from "../helpers";

/** Far from the baseplate. */
const ORIGIN = new Vector3(3000, 500, 3000);

function part(name: string, x: number, size = Vector3.one.mul(2), parent?: Instance) {
	const made = create("Part", name, parent);
	[made.Anchored, made.Size, made.Position] = [true, size, ORIGIN.add(new Vector3(x, 0, 0))];
	return made;
}

function near(radius: number, x = 0, z = 0) {
	return Workspace.GetPartBoundsInRadius(ORIGIN.add(new Vector3(x, 0, z)), radius)
		.map(({ Name }) => Name)
		.sort();
}

export = () => {
	describe("classes/WorldRoot, GetPartBoundsInRadius", () => {
		it("finds the parts whose boxes overlap the sphere, each once", () => {
			part("Inside", 0);
			part("Edge", 20.5);
			part("Outside", 21.5);
			part("Floor", 500, new Vector3(2000, 1, 2000));
			expectSame([near(20), near(5000).includes("Outside")], [["Edge", "Floor", "Inside"], true]);
		});

		it("turns the box with its part", () => {
			part("Rod", 0, new Vector3(40, 1, 1)).Orientation = new Vector3(0, 45, 0);
			expectSame([near(1, 10, -10), near(1, 10, 10), near(1, 18, 0)], [["Rod"], [], []]);
		});

		it("follows a part that moves, grows, leaves Workspace and comes back", () => {
			const holder = folder();
			const mover = part("Mover", 100, Vector3.one, holder);
			const steps = [
				() => (mover.Size = new Vector3(200, 1, 1)),
				() => mover.PivotTo(new CFrame(ORIGIN.add(new Vector3(0, 50, 0)))),
				() => (mover.Position = ORIGIN),
				() => (holder.Parent = game.GetService("ReplicatedStorage")),
				() => (holder.Parent = Workspace),
				() => mover.Destroy(),
			];
			expectSame(near(5), []);
			const counts = steps.map((step) => {
				step();
				return near(5).size();
			});
			expectSame(counts, [1, 0, 1, 0, 1, 0]);
		});

		it("leaves out a part that can be neither queried nor collided with", () => {
			const [ghost, mist] = [part("Ghost", 0), part("Mist", 0)];
			[ghost.CanCollide, ghost.CanQuery, mist.CanCollide] = [false, false, false];
			expectSame(near(5), ["Mist"]);
		});
	});

	describe("classes/Model, WorldPivot", () => {
		it("is the centre of a new model's contents until it is first set", () => {
			const model = create("Model");
			const [, far] = [part("Near", 0, undefined, model), part("Far", 9, Vector3.one.mul(4), model)];
			expectSame(model.GetPivot().Position, ORIGIN.add(new Vector3(5, 0, 0)));
			model.PivotTo(new CFrame(ORIGIN));
			far.Position = ORIGIN.add(new Vector3(50, 0, 0));
			expectSame(model.GetPivot().Position, ORIGIN);
		});
	});
};
