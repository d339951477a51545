-- Where ProfileStore keeps the game's data in a key's value, and whether a server has the key open.
local function unwrap(stored: any): (any, boolean)
	return stored.Data, stored.MetaData.ActiveSession ~= nil
end
