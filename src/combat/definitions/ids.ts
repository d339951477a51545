/** @internal Returns the id of a definition that was given either as the definition itself or as its id. */
export function idOf(definitionOrId: string | { readonly Id: string }): string {
	return typeIs(definitionOrId, "table") ? (definitionOrId as { Id: string }).Id : definitionOrId;
}
