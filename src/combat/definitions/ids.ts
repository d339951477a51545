/** @internal */
export function idOf(named: string | { readonly Id: string }): string {
	return typeIs(named, "table") ? (named as { Id: string }).Id : named;
}
