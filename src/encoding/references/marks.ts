import { HttpService } from "@rbxts/services";
import { bookkeepingKey } from "../names";
import { ID_LENGTH } from "../text/syntax";

/** The tag on the holder and on the target of every reference, so that one connection sees all of them arrive. */
export const REFERENCE_TAG = "_AK.Reference";

/** The attribute in which the target of a reference keeps its id. */
export const ID_KEY = bookkeepingKey("Id");

export function isId(id: unknown): id is string {
	return typeIs(id, "string") && id.size() === ID_LENGTH && id.find("%X")[0] === undefined;
}

export function newId(): string {
	return HttpService.GenerateGUID(false).gsub("-", "")[0];
}
