import { findSharedInstance, shareInstance } from "../storage";
import { invokeAtOnce, serveOwn } from "../support/threads";

const SHARED_NAME = "References1";

/** What the primary registry does for the others. */
export interface RegistryService {
	/** Takes in these instances and their present ids, and gives a copy among them a new id. */
	readonly catchUp: (instances: readonly Instance[]) => void;
	readonly resolve: (id: string) => Instance | undefined;
}

/**
 * Each Actor can run in a virtual machine of its own, with a registry of its own. A registry that starts late cannot
 * tell a copy from its original, so the first one on the server or client is the primary, and the others ask it first.
 * In the primary's own virtual machine, both requests do nothing.
 */
export class PrimaryRegistry implements RegistryService {
	private readonly bindable: BindableFunction;
	private readonly isOwn: boolean;

	/** If there is no primary yet, `service` becomes the primary. */
	public constructor(service: RegistryService) {
		const shared = findSharedInstance(SHARED_NAME);
		this.bindable = shared?.IsA("BindableFunction") ? shared : new Instance("BindableFunction");
		this.isOwn = this.bindable !== shared;
		if (!this.isOwn) return;
		serveOwn(this.bindable, (request: string | Instance[]) =>
			typeIs(request, "string") ? service.resolve(request) : service.catchUp(request),
		);
		shareInstance(SHARED_NAME, this.bindable);
	}

	public readonly catchUp = (instances: readonly Instance[]): void => {
		if (!this.isOwn) invokeAtOnce(this.bindable, instances);
	};

	public readonly resolve = (id: string): Instance | undefined => {
		const target = this.isOwn ? undefined : invokeAtOnce(this.bindable, id);
		return typeIs(target, "Instance") ? target : undefined;
	};
}
