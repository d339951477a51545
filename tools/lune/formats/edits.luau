-- Changes to a file's own bytes, which leave every other byte as it is.

-- Replaces the bytes from `first` to `last`. With `last` just before `first`, it inserts.
export type Edit = { first: number, last: number, text: string }

-- One instance in a file. `texts` has the properties that Lune cannot read, and must be given afterwards. An XML file
-- keeps Roblox's own Instance attributes outside the blob, and `references` has their targets' referents by name.
export type Slot = {
	referent: number | string,
	blob: string,
	references: { [string]: string }?,
	texts: { [string]: string }?,
}

-- A Folder to add, or with a `value` a StringValue.
export type NewInstance = { className: string, name: string, value: string?, tag: string?, children: { NewInstance }? }

-- What to change on one instance. `value` is that of a StringValue. A new reference to nothing has `false` as its target.
export type Change = {
	blob: string?,
	value: string?,
	newChildren: { NewInstance }?,
	newReferences: { [string]: Slot | false }?,
	removedReferences: { string }?,
}

-- The slots come parents first. `forLune` makes of the file one that Lune reads rightly, and `rewrite` gives the file
-- with some changes.
export type Scan = { slots: { Slot }, forLune: { Edit }, rewrite: (changes: { [Slot]: Change }) -> string }

local edits = {}

-- The edits are in the file's order, and do not overlap.
function edits.apply(content: string, list: { Edit }): string
	local parts, position = {}, 1
	for _, edit in list do
		table.insert(parts, string.sub(content, position, edit.first - 1))
		table.insert(parts, edit.text)
		position = edit.last + 1
	end
	table.insert(parts, string.sub(content, position))
	return table.concat(parts)
end

-- Applies edits that are in any order. Insertions at one position stay in the order of the list.
function edits.applyUnsorted(content: string, list: { Edit }): string
	local sorted, positions = table.clone(list), {}
	for position, edit in list do
		positions[edit] = position
	end
	table.sort(sorted, function(a: Edit, b: Edit): boolean
		if a.first ~= b.first then
			return a.first < b.first
		end
		return if a.last ~= b.last then a.last < b.last else positions[a] < positions[b]
	end)
	return edits.apply(content, sorted)
end

return edits
