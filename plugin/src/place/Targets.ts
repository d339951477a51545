// References in a place that is being edited. No registry runs there, so a duplicated model shares its original's ids,
// and each holder means the nearest of them, as the library will decide when the game starts.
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

/** What the place's ids mean at one moment. It looks nothing up until it is asked. */
export class Targets {
	private byId?: Map<string, Instance[]>;
	private readonly finders = new Map<string, Finder>();
	/** Each instance's place among its siblings. */
	private readonly places = new Map<Instance, number>();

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

	/** The id by which this holder will find the target. It may write, so call it while recording. */
	public identify(target: Instance, holder: Instance): string {
		const unresolved = unresolvedOf(target);
		if (unresolved) {
			if (isId(unresolved.id)) return unresolved.id;
			return this.identify(unresolved.guess ?? refuse("a reference has neither a target nor an id"), holder);
		}
		if (!target.IsDescendantOf(game)) refuse("a target must be inside the place");
		const id = idOf(target);
		const nearest = id === undefined ? undefined : this.finderOf(id)(holder);
		return nearest?.node === target && !nearest.isTied ? id! : this.giveOwnId(target, id);
	}

	/** Whatever meant the target by the id that it shared goes on meaning it. */
	private giveOwnId(target: Instance, former: string | undefined): string {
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

	/** Sorts as the instances come in the tree, which is how the library settles a tie. */
	private addressOf(instance: Instance): string {
		const parent = instance.Parent;
		if (!parent) return "";
		if (!this.places.has(instance)) parent.GetChildren().forEach((child, place) => this.places.set(child, place));
		return this.addressOf(parent) + "%08x".format(this.places.get(instance)!);
	}

	private finderOf(id: string): Finder {
		if (!this.finders.has(id)) {
			const rivals = this.index().get(id) ?? [];
			const addresses = new Map(rivals.size() > 1 ? rivals.map((rival) => [rival, this.addressOf(rival)]) : []);
			this.finders.set(id, nearestOf(rivals.sort((a, b) => addresses.get(a)! < addresses.get(b)!)));
		}
		return this.finders.get(id)!;
	}
}
