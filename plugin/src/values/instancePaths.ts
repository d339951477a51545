// Naming an instance in text.
import { isIdentifier, quoted } from "../../../src/editing/luau";
import { refuse } from "../../../src/editing/refusals";

export function childNamed(parent: Instance, name: unknown): Instance {
	const children = parent.GetChildren().filter((child) => pcall(() => assert(child.Name === name))[0]);
	if (children.size() === 1) return children[0];
	const where = parent === game ? "the place" : parent.GetFullName();
	refuse(`${where} has ${children.isEmpty() ? "no child" : `${children.size()} children`} named ${name}`);
}

/** A path such as `Workspace.Door`. */
export function findByPath(path: string): Instance {
	return path.split(".").reduce<Instance>((parent, name) => childNamed(parent, name), game);
}

/** Source that a script can use as it is. */
export function instanceToLuau(instance: Instance): string {
	const { Name, Parent } = instance;
	if (!Parent) return instance === game ? "game" : "nil";
	// A property or a method of the parent's comes before its child.
	const [, member] = pcall(() => (Parent as unknown as Record<string, unknown>)[Name]);
	if (member !== instance) return `${instanceToLuau(Parent)}:FindFirstChild(${quoted(Name)})`;
	return instanceToLuau(Parent) + (isIdentifier(Name) ? `.${Name}` : `[${quoted(Name)}]`);
}
