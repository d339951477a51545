// Describes the menus and dialogs that can open on top of the panel.

export interface MenuItem {
	readonly text: string;
	readonly swatch?: Color3;
	readonly choose: () => void;
}

export interface Menu {
	readonly items: readonly MenuItem[];
	/** The preferred position of the menu's top edge, in pixels from the top of the panel. */
	readonly y: number;
}

/** A dialog that asks for a name or for multi-line text, and optionally for a type. */
export interface Form {
	readonly title: string;
	readonly hint?: string;
	readonly name?: { readonly label: string; readonly initial: string };
	readonly kinds?: readonly string[];
	readonly hasText?: boolean;
	readonly confirm: string;
	/** Returns an error message to keep the form open, or undefined to close the form. */
	readonly submit: (typed: string, kind: string) => string | undefined;
}

/** Text that is shown for the user to copy by hand, because a plugin cannot access the clipboard. */
export interface Excerpt {
	readonly title: string;
	readonly hint?: string;
	readonly text: string;
}
