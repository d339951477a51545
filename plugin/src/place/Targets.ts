// Resolves references in a place that is being edited. The library's id registry does not run in edit mode, so a
// duplicated model has the same ids as its original. A reference then resolves to the instance with that id that is
// nearest to the holder (the instance that stores the reference). The library uses the same rule when the game starts.
import { CollectionService } from "@rbxts/services";
import type { Holder } from "../../../src/editing/contents";
import { refuse } from "../../../src/editing/refusals";
import { ID_KEY, isId, newId, REFERENCE_TAG } from "../../../src/encoding/references/marks";
import { type Nearest, nearestOf } from "../../../src/encoding/references/nearest";
import { hasIds, idsOf, withIds } from "../../../src/encoding/text/syntax";
import { getDirectly, setDirectly } from "../../../src/storage/direct";
import { sortedKeys } from "../../../src/support/tables";
import { standInFor, unresolvedOf } from "../values/standIns";
import { readStored } from "./stored";

type Finder = (from: Instance) => Nearest<Instance> | undefined;

function idOf(instance: Instance): string | undefined {
	const id = getDirectly(instance, ID_KEY);
	return isId(id) && instance.HasTag(REFERENCE_TAG) ? id : undefined;
}

/** Maps reference ids to instances. Lookups are lazy and cached, so create a new `Targets` after the place changes. */
export class Targets {
	private byId?: Map<string, Instance[]>;
	private readonly finders = new Map<string, Finder>();
	/** Caches each instance's index among its siblings. */
	private readonly siblingIndexes = new Map<Instance, number>();

	/** Wraps an instance's stored values in the `Holder` interface that `src/editing` reads from. */
	public holderOf(
		instance: Instance,
		values: ReadonlyMap<string, unknown>,
		keys = sortedKeys(values),
	): Holder<Instance> {
		return {
			keys,
			values,
			nearestWithId: (id) => this.finderOf(id)(instance),
			nearestWithTag: (tag) => nearestOf(CollectionService.GetTagged(tag))(instance),
			pathOf: (node) => node.GetFullName(),
			referenceTo: (id, nearest) =>
				nearest && !nearest.isTied ? nearest.node : standInFor({ id, guess: nearest?.node }),
		};
	}

	/**
	 * Returns an id that resolves to `target` from `holder`, and gives the target a new id if necessary. This may
	 * change the place, so call it inside an undo recording.
	 */
	public ensureId(target: Instance, holder: Instance): string {
		const unresolved = unresolvedOf(target);
		if (unresolved) {
			if (isId(unresolved.id)) return unresolved.id;
			return this.ensureId(unresolved.guess ?? refuse("a reference has neither a target nor an id"), holder);
		}
		if (!target.IsDescendantOf(game)) refuse("a target must be inside the place");
		const id = idOf(target);
		const nearest = id === undefined ? undefined : this.finderOf(id)(holder);
		return nearest?.node === target && !nearest.isTied ? id! : this.assignNewId(target, id);
	}

	/** Gives the target a unique id. References that resolved to the target through its former id are updated. */
	private assignNewId(target: Instance, former: string | undefined): string {
		const id = newId();
		const byId = this.index();
		if (former !== undefined) {
			this.repoint(former, id, target);
			byId.set(former, byId.get(former)?.filter((other) => other !== target) ?? []);
			this.finders.delete(former);
		}
		setDirectly(target, ID_KEY, id);
		target.AddTag(REFERENCE_TAG);
		byId.set(id, [target]);
		return id;
	}

	/** Replaces the id `from` with `to` in every reference that currently resolves to `target`. */
	private repoint(from: string, to: string, target: Instance): void {
		const find = this.finderOf(from);
		for (const holder of CollectionService.GetTagged(REFERENCE_TAG)) {
			for (const [key, text] of readStored(holder).values) {
				if (!hasIds(text) || !idsOf(text).includes(from) || find(holder)?.node !== target) continue;
				const ids = idsOf(text).map((id) => (id === from ? to : id));
				setDirectly(holder, key, withIds(text, ids, ids.size()));
			}
		}
	}

	private index(): Map<string, Instance[]> {
		if (this.byId) return this.byId;
		const byId = new Map<string, Instance[]>();
		for (const instance of CollectionService.GetTagged(REFERENCE_TAG)) {
			const id = idOf(instance);
			if (id === undefined) continue;
			if (!byId.has(id)) byId.set(id, []);
			byId.get(id)!.push(instance);
		}
		return (this.byId = byId);
	}

	/** Returns a string that sorts instances in tree order, which is how the library breaks a tie. */
	private sortKeyOf(instance: Instance): string {
		const parent = instance.Parent;
		if (!parent) return "";
		if (!this.siblingIndexes.has(instance))
			parent.GetChildren().forEach((child, index) => this.siblingIndexes.set(child, index));
		return this.sortKeyOf(parent) + "%08x".format(this.siblingIndexes.get(instance)!);
	}

	private finderOf(id: string): Finder {
		if (!this.finders.has(id)) {
			const candidates = this.index().get(id) ?? [];
			const sortKeys = new Map(
				candidates.size() > 1 ? candidates.map((candidate) => [candidate, this.sortKeyOf(candidate)]) : [],
			);
			this.finders.set(id, nearestOf(candidates.sort((a, b) => sortKeys.get(a)! < sortKeys.get(b)!)));
		}
		return this.finders.get(id)!;
	}
}
