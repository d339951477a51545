import { findSharedInstance, shareInstance } from "../storage";
import { invokeAtOnce, serveOwn } from "../support/threads";

const SHARED_NAME = "References1";

/** The requests that the primary registry handles for the registries of other virtual machines. */
export interface RegistryService {
	/** Registers the instances with their current ids, and assigns a new id to any instance that is a copy. */
	readonly register: (instances: readonly Instance[]) => void;
	readonly resolve: (id: string) => Instance | undefined;
}

/**
 * Forwards requests to the primary registry, which is the first registry that was created on this server or client.
 *
 * Each Actor can run in its own virtual machine, with its own registry. A registry that starts late cannot tell a copy
 * from its original, so it asks the primary first. In the primary's own virtual machine, both requests do nothing.
 */
export class PrimaryRegistry implements RegistryService {
	private readonly bindable: BindableFunction;
	private readonly isPrimary: boolean;

	/** If there is no primary yet, `service` becomes the primary. */
	public constructor(service: RegistryService) {
		const shared = findSharedInstance(SHARED_NAME);
		this.bindable = shared?.IsA("BindableFunction") ? shared : new Instance("BindableFunction");
		this.isPrimary = this.bindable !== shared;
		if (!this.isPrimary) return;
		serveOwn(this.bindable, (request: string | Instance[]) =>
			typeIs(request, "string") ? service.resolve(request) : service.register(request),
		);
		shareInstance(SHARED_NAME, this.bindable);
	}

	public readonly register = (instances: readonly Instance[]): void => {
		if (!this.isPrimary) invokeAtOnce(this.bindable, instances);
	};

	public readonly resolve = (id: string): Instance | undefined => {
		const target = this.isPrimary ? undefined : invokeAtOnce(this.bindable, id);
		return typeIs(target, "Instance") ? target : undefined;
	};
}
