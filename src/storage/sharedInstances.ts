// Actors run in separate virtual machines, which share the instances of one machine and nothing else. An attribute of
// CollectionService lets them find an instance that has no parent, so that the place gains no child.
import { CollectionService } from "@rbxts/services";

function keyOfShared(name: string): string {
	return `_AK-Shared-${name}`;
}

/** The instance that a virtual machine on this server or client has shared under a name, if it is still alive. */
export function findSharedInstance(name: string): Instance | undefined {
	const handle = CollectionService.GetAttribute(keyOfShared(name));
	return typeIs(handle, "InstanceHandle") ? handle.Get() : undefined;
}

/** Shares an instance, which the caller must keep alive. An engine without Instance attributes shares nothing. */
export function shareInstance(name: string, instance: Instance): void {
	pcall(() => CollectionService.SetAttribute(keyOfShared(name), new InstanceHandle(instance)));
}
