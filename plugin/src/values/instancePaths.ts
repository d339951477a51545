// Converts between instances and the text that names them.
import { isIdentifier, quoted } from "../../../src/editing/luau";
import { refuse } from "../../../src/editing/refusals";

/** Returns the child with this name. Throws if there is no such child, or more than one. */
export function childNamed(parent: Instance, name: unknown): Instance {
	const children = parent.GetChildren().filter((child) => pcall(() => assert(child.Name === name))[0]);
	if (children.size() === 1) return children[0];
	const where = parent === game ? "the place" : parent.GetFullName();
	refuse(`${where} has ${children.isEmpty() ? "no child" : `${children.size()} children`} named ${name}`);
}

/** Returns the instance at a path such as `Workspace.Door`. */
export function findByPath(path: string): Instance {
	return path.split(".").reduce<Instance>((parent, name) => childNamed(parent, name), game);
}

/** Returns a Luau expression for the instance, ready to paste into a script. */
export function instanceToLuau(instance: Instance): string {
	const { Name, Parent } = instance;
	if (!Parent) return instance === game ? "game" : "nil";
	// Indexing finds a parent's property or method before a child of the same name.
	const [, member] = pcall(() => (Parent as unknown as Record<string, unknown>)[Name]);
	if (member !== instance) return `${instanceToLuau(Parent)}:FindFirstChild(${quoted(Name)})`;
	return instanceToLuau(Parent) + (isIdentifier(Name) ? `.${Name}` : `[${quoted(Name)}]`);
}
